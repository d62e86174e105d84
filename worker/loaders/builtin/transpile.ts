import type { Loader, TransformFailure, TransformOptions } from "esbuild-wasm";
import { relativePath } from "../../files/paths";
import type { Platform } from "../../platform";
import { transform } from "../../syntax/esbuild";
import type { LoaderContext } from "../context";

interface SwcOptions {
  jsc?: {
    parser?: { syntax?: string; jsx?: boolean; tsx?: boolean };
    transform?: { react?: { runtime?: string; pragma?: string; pragmaFrag?: string; importSource?: string } };
  };
}

const syntaxOf = (file: string): Loader =>
  file.endsWith(".tsx") ? "tsx" : /\.[cm]?ts$/.test(file) ? "ts" : file.endsWith(".jsx") ? "jsx" : "js";

const transpiler = (translate: (context: LoaderContext) => TransformOptions) => (platform: Platform) =>
  function (this: LoaderContext, source: string): void {
    const done = this.async();
    const options = { sourcefile: this.resourcePath, sourcemap: this.sourceMap, ...translate(this) };
    transform(platform, source, options).then(
      ({ code, map }) => done(null, code, map || undefined),
      (failure: Partial<TransformFailure>) => {
        const { text, location } = failure.errors?.[0] ?? {};
        const place = location && {
          file: relativePath(this.rootContext, this.resourcePath),
          line: location.line,
          column: location.column + 1,
        };
        done(place ? Object.assign(new Error(text), { place }) : failure);
      },
    );
  };

export const esbuildLoader = transpiler((context) => ({
  loader: syntaxOf(context.resourcePath),
  ...context.getOptions(),
}));

export const swcLoader = transpiler((context) => {
  const { parser, transform: { react } = {} } = (context.getOptions() as SwcOptions).jsc ?? {};
  const named = parser?.syntax === "typescript" ? (parser.tsx ? "tsx" : "ts") : parser?.jsx ? "jsx" : undefined;
  return {
    loader: named ?? syntaxOf(context.resourcePath),
    jsx: react?.runtime === "automatic" ? "automatic" : react?.runtime === "preserve" ? "preserve" : "transform",
    jsxFactory: react?.pragma,
    jsxFragment: react?.pragmaFrag,
    jsxImportSource: react?.importSource,
  };
});
