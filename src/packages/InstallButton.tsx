export const InstallButton: (props: { name: string }) => null = () => null;
