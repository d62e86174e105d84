import { unsupported } from "../../../diagnostics/scripts";
import { literal } from "../../../syntax/literals";
import { constant, stringOf } from "../../../syntax/value";
import { RUNTIME } from "../../runtime-names";
import type { Analysis, Meaning, Setting } from "../analysis";
import { runtime } from "../holes";
import type { Chain } from "../names";
import type { Hole } from "../summary";

/** A variable that stands for a member of the runtime, for reading and for writing. */
export function runtimeVariable(member: string, type?: string): Meaning {
  const replace = (analysis: Analysis, { node }: Chain) => analysis.replace(node, runtime(member));
  return { type, read: replace, assign: replace };
}

const RUNTIME_VARIABLES: [name: string, member: string, type?: string][] = [
  ["__webpack_require__", RUNTIME.require, "function"],
  ["__webpack_public_path__", RUNTIME.publicPath, "string"],
  ["__webpack_base_uri__", RUNTIME.baseUri, "string"],
  ["__webpack_modules__", RUNTIME.modules, "object"],
  ["__webpack_chunk_load__", RUNTIME.ensureChunk, "function"],
  ["__webpack_nonce__", RUNTIME.nonce, "string"],
  ["__webpack_chunkname__", RUNTIME.chunkName, "string"],
  ["__webpack_get_script_filename__", RUNTIME.chunkFilename, "function"],
  ["__webpack_runtime_id__", RUNTIME.runtimeId],
  ["__webpack_global__", RUNTIME.global, "object"],
  ["__webpack_share_scopes__", RUNTIME.shareScopes, "object"],
  ["__webpack_init_sharing__", RUNTIME.initSharing, "function"],
  ["__system_context__", RUNTIME.systemContext, "object"],
];

const fixed = (valueOf: (analysis: Analysis) => string | null): Meaning => ({
  type: (analysis) => constant(typeof valueOf(analysis)),
  value: (analysis, members) => (members.length ? undefined : constant(valueOf(analysis))),
  read: (analysis, { node }) => analysis.replace(node, literal(valueOf(analysis))),
});

const isIncluded =
  (dependency: number): Hole =>
  ({ module }) =>
    String(module.targets[dependency]?.id !== undefined);

const nodeRequire: Hole = ({ context }) => {
  context.hoist('import { createRequire as __webpack_create_require__ } from "node:module";');
  return "__webpack_create_require__(import.meta.url)";
};

function readOuterRequire(analysis: Analysis, { node }: Chain): void {
  const { output, platform } = analysis.config;
  if (output.module && platform.node === false)
    analysis.report(
      "warnings",
      unsupported("__non_webpack_require__ in an ES module outside Node", "Use import() with webpackIgnore."),
      node,
    );
  analysis.replace(node, output.module && platform.node ? nodeRequire : "require");
}

/** The `__webpack_*__` variables and their kin. */
export function webpackVariables({ names, flavour }: Setting): void {
  for (const [name, member, type] of RUNTIME_VARIABLES) names.define(name, runtimeVariable(member, type));
  if (flavour !== "strict-esm") names.define("require.onError", runtimeVariable(RUNTIME.uncaughtError));
  names.define("__webpack_hash__", {
    type: "string",
    read: (analysis, { node }) => analysis.replace(node, runtime(RUNTIME.fullHash), "()"),
  });
  names.define("__non_webpack_require__", { read: readOuterRequire });
  names.define(
    "__resourceQuery",
    fixed(({ recipe }) => recipe.job?.resource.query ?? ""),
  );
  names.define(
    "__resourceFragment",
    fixed(({ recipe }) => recipe.job?.resource.fragment ?? ""),
  );
  names.define(
    "__webpack_layer__",
    fixed(({ recipe }) => recipe.layer ?? null),
  );
  names.define("__webpack_module__", {
    type: "object",
    read(analysis, { members }) {
      analysis.ownModule("__webpack_module__");
      if (members[0] !== "id") analysis.loseTrackOfExports();
    },
  });
  names.define("__webpack_is_included__", {
    type: "function",
    call(analysis, node) {
      const request = node.arguments.length === 1 ? stringOf(analysis.evaluate(node.arguments[0])) : undefined;
      if (request === undefined) return false;
      const extra = { weak: true, referenced: [], mayBeMissing: true };
      return analysis.replace(
        node,
        isIncluded(analysis.addDependency("__webpack_is_included__", "commonjs", request, node, extra)),
      );
    },
  });
}
