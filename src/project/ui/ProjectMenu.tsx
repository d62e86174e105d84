export const ProjectMenu = () => null;
