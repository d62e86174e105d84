export const LessonView = () => null;
