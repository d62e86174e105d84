export type Prefix = "" | "!" | "-!" | "!!";

/** `matchResource!=!` then a prefix, then `loader?options!` any number of times, then the resource. */
export interface InlineRequest {
  matchResource: string | undefined;
  prefix: Prefix;
  loaders: { loader: string; options: string | undefined }[];
  resource: string;
}

export const schemeOf = (request: string): string | undefined =>
  /^([a-z][a-z0-9+.-]+):/i.exec(request)?.[1].toLowerCase();

export function splitLoaderQuery(text: string): InlineRequest["loaders"][number] {
  const queryAt = text.indexOf("?");
  return queryAt < 0
    ? { loader: text, options: undefined }
    : { loader: text.slice(0, queryAt), options: text.slice(queryAt + 1) };
}

export function parseRequest(request: string): InlineRequest {
  const scheme = request.includes("!") ? schemeOf(request) : "none";
  // A "!" inside a URL is part of that URL.
  if (scheme !== undefined && scheme !== "builtin")
    return { matchResource: undefined, prefix: "", loaders: [], resource: request };

  const [, matchResource, prefix = "", rest] = /^(?:([^!]+)!=!)?(!!|-!|!)?(.*)$/s.exec(request)!;
  const dataAt = rest.search(/(?<=^|!)data:/);
  const elements = (dataAt < 0 ? rest : rest.slice(0, dataAt)).split(/!+/);
  const last = elements.pop()!;
  return {
    matchResource,
    prefix: prefix as Prefix,
    loaders: elements.filter(Boolean).map(splitLoaderQuery),
    resource: dataAt < 0 ? last : rest.slice(dataAt),
  };
}
