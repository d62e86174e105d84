export const LessonsMenu = () => null;
