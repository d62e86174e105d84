import type { Schema } from "../schema";
import type { Targets } from "./targets";

export interface SwcOptions {
  detectSyntax?: false | "auto";
  minify?: boolean;
  module?: { type?: string };
  env?: { targets?: Targets; mode?: string };
  collectTypeScriptInfo?: { typeExports?: boolean };
  transformImport?: unknown;
  rspackExperiments?: { import?: unknown; collectTypeScriptInfo?: { typeExports?: boolean } };
  jsc?: {
    target?: string;
    keepClassNames?: boolean;
    parser?: { syntax?: string; jsx?: boolean; tsx?: boolean };
    experimental?: { keepImportAttributes?: boolean; plugins?: unknown[] };
    paths?: object;
    transform?: {
      legacyDecorator?: boolean;
      decoratorMetadata?: boolean;
      decoratorVersion?: string;
      useDefineForClassFields?: boolean;
      verbatimModuleSyntax?: boolean;
      optimizer?: { globals?: { vars?: Record<string, string> } };
      react?: {
        runtime?: string;
        pragma?: string;
        pragmaFrag?: string;
        importSource?: string;
        development?: boolean;
        refresh?: boolean;
      };
    };
  };
}

/** An object that takes the described members and the other named ones, and no more. */
const only = (described: Record<string, Schema>, others: string): Schema => ({
  type: "object",
  additionalProperties: false,
  properties: { ...described, ...Object.fromEntries(others.split(/\s+/).map((name) => [name, {}])) },
});

const react = only(
  { runtime: { enum: ["classic", "automatic", "preserve"] } },
  "pragma pragmaFrag importSource development refresh throwIfNamespace useBuiltins useSpread next",
);
const jsc = only(
  {
    target: { type: "string", pattern: "^es(?:3|5|6|20\\d\\d|next)$" },
    parser: { type: "object", properties: { syntax: { enum: ["ecmascript", "typescript"] } } },
    transform: { type: "object", properties: { react } },
  },
  `assumptions externalHelpers loose keepClassNames baseUrl paths minify experimental lints preserveAllComments
  output rewriteRelativeImportExtensions preserveSymlinks`,
);

/** As SWC does, this refuses a misspelt key. */
export const SWC_SCHEMA: Schema = {
  ...only(
    { jsc, detectSyntax: { enum: [false, "auto"] }, minify: { type: "boolean" } },
    `env module test exclude isModule sourceMap sourceMaps inlineSourcesContent inputSourceMap emitSourceMapColumns
    collectTypeScriptInfo transformImport rspackExperiments swcrc configFile cwd filename sync parseMap error $schema`,
  ),
  title: "SWC options",
};
