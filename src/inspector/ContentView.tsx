import { useMemo, useState } from "react";
import type { Content } from "../../worker/api";
import { Button, formatBytes, plural } from "../ui";

const IMAGE_TYPES: [start: RegExp, type: string][] = [
  [/^\x89PNG/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
  [/^.{4}ftypavif/s, "image/avif"],
];
const LARGEST_IMAGE = 4_000_000;
const DUMPED_BYTES = 256;

const latin1 = (bytes: Uint8Array) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");

/** A data URL, if the content is a picture. In an `img`, the scripts of an SVG do not run. */
function imageUrlOf(content: Content): string | undefined {
  if (content.truncated || content.size > LARGEST_IMAGE) return undefined;
  if (content.kind === "text") {
    const isSvg = /^\s*<(\?xml|!--|!DOCTYPE svg|svg)/i.test(content.text) && /<svg\s[^>]*xmlns=/.test(content.text);
    return isSvg && !/\p{Surrogate}/u.test(content.text)
      ? `data:image/svg+xml,${encodeURIComponent(content.text)}`
      : undefined;
  }
  const start = latin1(content.bytes.subarray(0, 16));
  const type = IMAGE_TYPES.find(([pattern]) => pattern.test(start))?.[1];
  return type && `data:${type};base64,${btoa(latin1(content.bytes))}`;
}

export function Picture({ content }: { content: Content }) {
  const url = useMemo(() => imageUrlOf(content), [content]);
  return url && <img className="picture" src={url} alt="The content, as a picture" />;
}

function hexDump(bytes: Uint8Array): string[] {
  const rows: string[] = [];
  for (let at = 0; at < Math.min(bytes.length, DUMPED_BYTES); at += 16) {
    const row = bytes.subarray(at, at + 16);
    const hex = Array.from(row, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
    rows.push(`${hex.padEnd(47)}  ${latin1(row).replace(/[^ -~]/g, ".")}`);
  }
  return rows;
}

export interface CodeLine {
  text: string;
  /** What stands in the gutter. */
  number?: number;
  change?: "added" | "removed" | "gap";
}

const FIRST_LINES = 40;
const LONGEST_LINE = 1200;
const SIGNS = { added: "+", removed: "−", gap: "" };

/** Lines of code or of a diff. Each press of its button shows several times as many. */
export function CodeLines({ label, lines }: { label: string; lines: CodeLine[] }) {
  const [scale, setScale] = useState(1);
  const shown = lines.slice(0, FIRST_LINES * scale);
  const longest = LONGEST_LINE * scale;
  const hidden = lines.length - shown.length;
  return (
    <div className="code-lines" role="group" aria-label={label}>
      {shown.map(({ text, number, change }, i) => {
        const Text = change === "added" ? "ins" : change === "removed" ? "del" : "span";
        return (
          <div key={i} data-change={change}>
            <span className="code-gutter" aria-hidden data-text={change ? SIGNS[change] : number} />
            <Text>{text.length > longest ? `${text.slice(0, longest)}…` : text}</Text>
          </div>
        );
      })}
      {(hidden > 0 || shown.some(({ text }) => text.length > longest)) && (
        <Button variant="quiet" onPress={() => setScale(scale * 5)}>
          Show more{hidden > 0 && ` (${plural(hidden, "line")} left)`}
        </Button>
      )}
    </div>
  );
}

export const linesOf = (text: string): string[] => text.replace(/\r?\n$/, "").split(/\r?\n/);

/** Text with line numbers, or the first bytes of anything else. */
export function ContentView({ label, content }: { label: string; content: Content }) {
  const lines = useMemo(
    () =>
      content.kind === "text"
        ? linesOf(content.text).map((text, i) => ({ text, number: i + 1 }))
        : hexDump(content.bytes).map((text, i) => ({ text, number: i * 16 })),
    [content],
  );
  if (!content.size) return <p className="muted">It is empty.</p>;
  const isCut = content.truncated || (content.kind === "binary" && content.size > DUMPED_BYTES);
  return (
    <>
      <CodeLines label={label} lines={lines} />
      {isCut && <p className="muted">This is the start of {formatBytes(content.size)}.</p>}
    </>
  );
}
