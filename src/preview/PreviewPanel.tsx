export const PreviewPanel = () => null;
