import { decodeText } from "../../../files/text";
import { isStrictEsm } from "../../../modules/interop";
import { atModule, nameOf, type Scene, textOf } from "../scene";
import { perBuilt } from "../survey";

/** A line that is not indented, so neither guarded nor in a function. */
const commonJsIn = perBuilt(({ loaded, recipe }) => {
  const code = decodeText(loaded.content ?? "").replace(/\/\*[^]*?\*\/|`(?:\\.|[^`\\])*`/g, "");
  // The file may have a `module` or `require` of its own, as bundles do around the CommonJS in them.
  if (/createRequire|[(,]\s*module\s*[,)]|\b(?:const|let|var|function|import) (?:module|require)\b/.test(code))
    return undefined;
  const assigned = /(?:^|;\s?)(module\.exports)\b[\w.]*\s*=[^=]/m.exec(code)?.[1];
  return (
    assigned ??
    (recipe.type === "javascript/esm" ? /^(?:(?:const|let|var) [^=]*= *)?(require)\(/m.exec(code)?.[1] : undefined)
  );
});

/** CommonJS in an ES module builds without a word, and throws when it runs. */
export function* mixedModuleSystems(scene: Scene) {
  for (const module of scene.mixers) {
    const word = commonJsIn(module.built);
    if (!word) continue;
    const text = textOf(scene, module);
    const [loader] = module.built.recipe.job!.loaders;
    const cause = isStrictEsm(module)
      ? 'is strict ESM, by its extension or by "type": "module" in its package.json. Use import and export, or name the file .cjs'
      : loader && !/\b(?:import|export)\b/.test(text)
        ? `became an ES module when ${loader.name} added an import to it. Exclude the file from that rule, or give Babel sourceType: "unambiguous"`
        : "is an ES module, since it has import or export. Use one module system in a file";
    yield {
      code: "mixed-module-systems",
      message: `${word} will throw when the bundle runs: ${nameOf(scene, module)} ${cause}.`,
      ...atModule(scene, module, text.indexOf(word)),
    };
  }
}
