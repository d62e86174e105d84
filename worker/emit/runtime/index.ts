import type { Chunk } from "../../chunks/chunk";
import { asyncChunksOf, entryGroupOf, referencedChunksOf } from "../../chunks/query";
import { RUNTIME } from "../../modules/runtime-names";
import type { Emission } from "../emission";
import { ENVIRONMENT_PIECES } from "./environment";
import { HINT_PIECES } from "./hints";
import { LOADING_PIECES, RECEIVING_PIECE } from "./loading";
import { MODULE_PIECES } from "./modules";
import { fill, noteNeeds, type Runtime, type RuntimePiece } from "./piece";
import requireFunction from "./source/require.js?raw";

/** In the order in which they run. */
const PIECES = [...MODULE_PIECES, ...ENVIRONMENT_PIECES, ...HINT_PIECES, ...LOADING_PIECES];

/** The pieces that are fetched only once a module uses their member. */
const LAZY_PIECES: [member: string, load: () => Promise<RuntimePiece[]>][] = [
  [RUNTIME.compileWasm, async () => (await import("../module-runtimes/wasm")).WASM_PIECES],
  [RUNTIME.wasmModules, async () => (await import("../module-runtimes/wasm")).WASM_PIECES],
  [RUNTIME.shareScopes, async () => (await import("../module-runtimes/federation")).FEDERATION_PIECES],
  [RUNTIME.initSharing, async () => (await import("../module-runtimes/federation")).FEDERATION_PIECES],
  [RUNTIME.injectStyle, async () => (await import("../module-runtimes/style")).STYLE_PIECES],
];

export async function loadLazyPieces(needs: Set<string>): Promise<RuntimePiece[]> {
  const wanted = LAZY_PIECES.filter(([member]) => needs.has(member));
  return [...new Set((await Promise.all(wanted.map(([, load]) => load()))).flat())];
}

export function createRuntime(chunk: Chunk, emission: Emission): Runtime {
  const { output } = emission.config;
  const entry = entryGroupOf(chunk)!.entry!;
  const chunks = referencedChunksOf(chunk);
  return {
    ...emission,
    chunk,
    entry,
    chunkGraph: emission.chunks,
    chunks,
    asyncChunks: asyncChunksOf(chunk),
    chunkLoading: entry.chunkLoading ?? output.chunkLoading,
    wasmLoading: entry.wasmLoading ?? output.wasmLoading,
    needs: new Set([...chunks].flatMap((each) => [...emission.contentsOf(each).needs])),
  };
}

const isWanted = ({ wanted }: RuntimePiece, runtime: Runtime) =>
  typeof wanted === "function" ? wanted(runtime) : [wanted].flat().some((member) => runtime.needs.has(member));

/** A piece with variables of its own gets a scope of its own. */
function scoped(code: string): string {
  const text = code.trimEnd();
  return /^(?:var|let|const|function) /m.test(text) ? `(function () {\n${text.replace(/^(?=.)/gm, "  ")}\n})();` : text;
}

function renderRequire({ needs, config: { output } }: Runtime): string {
  if (!needs.has(RUNTIME.require)) return "var __webpack_require__ = {};\n";
  return fill(requireFunction, {
    intercepted: needs.has(RUNTIME.interceptors),
    remembersErrors: output.strictModuleErrorHandling,
    retries: output.strictModuleExceptionHandling && !output.strictModuleErrorHandling,
    catches: output.strictModuleExceptionHandling || output.strictModuleErrorHandling,
    explains: output.strictModuleResolution,
    REQUIRE: needs.has(RUNTIME.interceptors) ? "run.require" : "__webpack_require__",
  });
}

/** The pieces that are needed, and those that they need in turn, which are added to `runtime.needs`. */
export function renderRuntime(runtime: Runtime): string {
  const { needs } = runtime;
  const pieces = [...PIECES, ...runtime.pieces, RECEIVING_PIECE];
  for (;;) {
    const count = needs.size;
    const texts = pieces.map((piece) => {
      const text = isWanted(piece, runtime) ? piece.render(runtime) : "";
      noteNeeds(text, needs);
      return text && `${scoped(text)}\n\n`;
    });
    if (needs.size === count) return (count ? `${renderRequire(runtime)}\n` : "") + texts.join("");
  }
}
