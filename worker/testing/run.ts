import { build } from "./build";
import { runInPage } from "./page";

export { build, config, open, outputOf, rules } from "./build";

/** Builds a project and runs it in a page. Throws if the build has errors, unless `tolerant` is set. */
export async function run(files, { tolerant = false, ...options } = {}) {
  const built = await build(files, options);
  if (built.errors.length && !tolerant) throw new Error(built.errors.map(({ message }) => message).join("\n\n"));
  const nameAt = (path) => built.assets.find((asset) => asset.path === path)?.name ?? [];
  const entryFiles = new Set(
    built.outputs.flatMap(({ entries }) => entries.flatMap((entry) => entry.files.flatMap(nameAt))),
  );
  const page = await runInPage(built.output, [...entryFiles]);
  // `lines` are the logs as a console would print them.
  return { ...built, ...page, lines: page.logs.map((log) => [log].flat().map(String).join(" ")) };
}
