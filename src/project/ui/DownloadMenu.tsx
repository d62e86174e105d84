export const DownloadMenu = () => null;
