/** Options that take an absolute path also take its `file:` URL. Any other text stays as it is. */
export const pathOfFileUrl = (text: string): string =>
  text.startsWith("file://") ? decodeURIComponent(new URL(text).pathname) : text;
