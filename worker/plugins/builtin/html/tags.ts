import type { Options } from "../../../config/types";

export interface Tag {
  tagName: string;
  voidTag: boolean;
  attributes?: Options;
  meta: Options;
  innerHTML?: string;
}

export interface TagGroups {
  headTags: Tag[];
  bodyTags: Tag[];
}

const VOID_TAGS = /^(?:area|base|br|col|embed|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;

export const createTag = (tagName: string, attributes: Options = {}, innerHTML?: string, meta: Options = {}): Tag => ({
  tagName,
  voidTag: VOID_TAGS.test(tagName),
  attributes,
  meta,
  innerHTML,
});

/** Values go in as they are, as with the real plugin, but for a quote, which would end them. */
export function tagText({ tagName, voidTag, attributes, innerHTML = "" }: Tag, xhtml: boolean): string {
  let text = `<${tagName}`;
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (value === true) text += xhtml ? ` ${name}="${name}"` : ` ${name}`;
    else if (value || value === "") text += ` ${name}="${String(value as string).replaceAll('"', "&quot;")}"`;
  }
  return voidTag ? `${text}${xhtml ? "/" : ""}>${innerHTML}` : `${text}>${innerHTML}</${tagName}>`;
}

/** A list that prints without commas, and whose `filter` and `map` give such lists too. */
class TagList extends Array<Tag> {
  override toString(): string {
    return this.join("");
  }
}

/** For templates, which write `<%= htmlWebpackPlugin.tags.headTags %>`. */
export const printable = (tags: Tag[], xhtml: boolean): Tag[] =>
  TagList.from(tags, (tag) => ({
    ...tag,
    toString(this: Tag) {
      return tagText(this, xhtml);
    },
  }));

export function injectTags(page: string, { headTags, bodyTags }: TagGroups, xhtml: boolean): string {
  const hasViewport = /<meta[^>]+name=["']viewport["']/i.test(page);
  const textOf = (tags: Tag[]) => tags.map((tag) => tagText(tag, xhtml)).join("");
  const head = textOf(
    headTags.filter(
      ({ tagName, attributes }) => !(hasViewport && tagName === "meta" && attributes?.name === "viewport"),
    ),
  );
  const insert = (html: string, at: number, text: string) => html.slice(0, at) + text + html.slice(at);

  const bodyEnd = page.search(/<\/body\s*>/i);
  const html = insert(page, bodyEnd < 0 ? page.length : bodyEnd, textOf(bodyTags));
  if (!head) return html;
  const headEnd = html.search(/<\/head\s*>/i);
  if (headEnd >= 0) return insert(html, headEnd, head);
  const root = /<html[^>]*>/i.exec(html);
  return insert(html, root ? root.index + root[0].length : 0, `<head>${head}</head>`);
}

export const emptyPage = (title: string): string =>
  `<!DOCTYPE html>\n<html>\n  <head>\n    <meta charset="utf-8">\n    <title>${title}</title>\n  </head>\n  <body>\n  </body>\n</html>`;
