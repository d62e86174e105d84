/**
 * Loaders turn an asset into `new URL(publicPath + name, base)`, which would make every address absolute. A module that is
 * run for its text gets these marks in place of the two, and `withPublicPath` takes them out again.
 */
export const URL_MARKS = { publicPath: "packlens-public-path:", baseUri: "packlens-base://root/" };

export const withPublicPath = (text: string, publicPath: string): string =>
  text.replaceAll(URL_MARKS.publicPath, () => publicPath).replaceAll(URL_MARKS.baseUri, "");
