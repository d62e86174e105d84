export const PackagesBar = () => null;
