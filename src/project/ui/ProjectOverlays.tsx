export const ProjectOverlays = () => null;
