import type { Fix } from "../diagnostics/diagnostic";
import type { ConfigSource } from "./source/types";

type Edits = Fix["edits"] | undefined;

/** A fix, if all its parts could be found in the source. */
export const fixOf = (title: string, ...parts: Edits[]): Fix | undefined =>
  parts.length && parts.every(Boolean) ? { title, edits: parts.flatMap((edits) => edits!) } : undefined;

/** Makes the text edits that change a config. Each gives nothing where the source does not spell the option out. */
export class ConfigEditor {
  readonly source: ConfigSource;

  constructor(source: ConfigSource) {
    this.source = source;
  }

  /** A string as code, in the quotes that the config mostly uses. */
  quote(text: string): string {
    const whole = this.source.nearest("")?.text ?? "";
    const prefersSingle = whole.split("'").length > whole.split('"').length;
    return prefersSingle && !/['\\\n]/.test(text) ? `'${text}'` : JSON.stringify(text);
  }

  /** The code for an absolute path, given one relative to the root. */
  absolute(path: string): string {
    const spot = this.source.nearest("");
    const text = spot ? this.source.textOf(spot.file) : "";
    const relative = this.quote(path.replace(/^\.\//, ""));
    const hasPath = /\b(?:const|let|var|import(?: \* as)?) path\b/.test(text);
    const isModule = /^\s*export default\b/m.test(text);
    if (hasPath)
      return isModule || spot?.file.includes("/")
        ? `path.resolve(${relative})`
        : `path.resolve(__dirname, ${relative})`;
    return isModule
      ? `process.cwd() + ${this.quote(`/${path.replace(/^\.\//, "")}`)}`
      : `require(${this.quote("path")}).resolve(${relative})`;
  }

  replace(path: string, code: string): Edits {
    const spot = this.source.find(path);
    if (!spot) return undefined;
    const isShorthand = spot.member?.start === spot.start;
    return [{ file: spot.file, start: spot.start, end: spot.end, text: isShorthand ? `${spot.text}: ${code}` : code }];
  }

  rename(path: string, key: string): Edits {
    const { file, member } = this.source.find(path) ?? {};
    if (!file || !member) return undefined;
    const old = this.source.textOf(file).slice(member.start, member.keyEnd);
    return [
      { file, start: member.start, end: member.keyEnd, text: member.keyEnd === member.end ? `${key}: ${old}` : key },
    ];
  }

  /** Adds a member at the end of an object, or an item at the end of an array. */
  append(path: string, code: string): Edits {
    const spot = this.source.find(path);
    if (!spot || spot.last === undefined) return undefined;
    const { file, last } = spot;
    if (!last)
      return [{ file, start: spot.start + 1, end: spot.start + 1, text: spot.text[0] === "{" ? ` ${code} ` : code }];
    return [{ file, start: last.end, end: last.end, text: `,${this.#gapBefore(file, last.start)}${code}` }];
  }

  /** Gives a key of an object this value, whether or not it has the key. */
  set(path: string, key: string, code: string): Edits {
    const member = `${path}${path && "."}${key}`;
    return this.source.find(member) ? this.replace(member, code) : this.append(path, `${key}: ${code}`);
  }

  insertBefore(path: string, code: string): Edits {
    const spot = this.source.find(path);
    if (!spot?.isItem) return undefined;
    return [
      {
        file: spot.file,
        start: spot.start,
        end: spot.start,
        text: `${code},${this.#gapBefore(spot.file, spot.start)}`,
      },
    ];
  }

  /** Takes out a member or an item, with its comma. */
  remove(path: string): Edits {
    const spot = this.source.find(path);
    const span = spot?.member ?? (spot?.isItem && spot);
    if (!spot || !span) return undefined;
    const text = this.source.textOf(spot.file);
    const comma = /^\s*,/.exec(text.slice(span.end))?.[0] ?? "";
    return [
      { file: spot.file, start: text.slice(0, span.start).trimEnd().length, end: span.end + comma.length, text: "" },
    ];
  }

  /** Moves an item or a member in front of another. */
  moveBefore(path: string, other: string): Edits {
    const [spot, target] = [this.source.find(path), this.source.find(other)];
    if (!spot || spot.file !== target?.file) return undefined;
    const { start, end } = spot.member ?? spot;
    const at = (target.member ?? target).start;
    const text = `${this.source.textOf(spot.file).slice(start, end)},${this.#gapBefore(spot.file, at)}`;
    const removal = target.member || target.isItem ? this.remove(path) : undefined;
    return removal && [{ file: spot.file, start: at, end: at, text }, ...removal];
  }

  /** A new line with the same indentation, if what starts at the offset starts its line. */
  #gapBefore(file: string, offset: number): string {
    return /\r?\n[ \t]*$/.exec(this.source.textOf(file).slice(Math.max(0, offset - 200), offset))?.[0] ?? " ";
  }
}
