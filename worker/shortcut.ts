import type { ChunkGraph } from "./chunks/chunk";
import { addFindings, type Findings } from "./diagnostics/diagnostic";
import { fingerprint } from "./files/fingerprint";
import type { GraphSources } from "./graph/build-graph";
import type { EntryRequest } from "./graph/graph";
import { blocksOf, rebuildInPlace, replaceBuilt, type Replacement } from "./graph/patch";
import type { BuildState } from "./plugins/state";

function moveBlocks({ groupOf }: ChunkGraph, { module, built }: Replacement): void {
  const after = blocksOf(built.parsed);
  blocksOf(module.built.parsed).forEach((block, i) => {
    const group = groupOf.get(block);
    if (!group) return;
    groupOf.delete(block);
    groupOf.set(after[i], group);
    for (const origin of group.origins) if (origin.block === block) origin.block = after[i];
  });
}

const printOf = (entries: EntryRequest[]): string =>
  fingerprint(entries.map(({ name, options, dependencies }) => [name, options, dependencies]));

/**
 * Most edits change what a module does, and not what it imports or exports. Then the graph, the optimisations, the chunks
 * and the ids are all as they were, and only that module's code is generated again. This holds one build's for the next.
 */
export class Shortcut {
  #build: BuildState;
  #entries: string;
  #layoutStamp: number;
  /** What the phases that are skipped had to say. */
  #findings: Findings;

  /** @param build with its ids assigned, and nothing emitted */
  constructor(build: BuildState, findings: Findings, layoutStamp: number) {
    this.#build = build;
    this.#entries = printOf(build.graph.entries);
    this.#layoutStamp = layoutStamp;
    this.#findings = findings;
  }

  get build(): BuildState {
    return this.#build;
  }

  /** Fills in a new build up to its ids. @returns whether it could; if not, it has only warmed the cache */
  async take(build: BuildState, entries: EntryRequest[], sources: GraphSources): Promise<boolean> {
    const { graph, chunks, generated } = this.#build;
    const { errors, warnings, advice } = this.#findings;
    const { files } = sources.workshop.services.host;
    // An error may come from a download that is worth another try.
    if (errors.length || files.layoutStamp !== this.#layoutStamp || printOf(entries) !== this.#entries) return false;
    const replacements = await rebuildInPlace(graph, sources);
    const movesChunks = ({ module, built }: Replacement) =>
      chunks.sized.has(module) && built.parsed.sizes.javascript !== module.built.parsed.sizes.javascript;
    const movesFinding = ({ module }: Replacement) =>
      [...warnings, ...advice].some((each) => each.module === module.key);
    if (
      !replacements ||
      files.layoutStamp !== this.#layoutStamp ||
      replacements.some(movesChunks) ||
      replacements.some(movesFinding)
    )
      return false;

    generated.forEach((output, module) => build.generated.set(module, output));
    for (const replacement of replacements) {
      moveBlocks(chunks, replacement);
      replaceBuilt(replacement);
      build.generated.delete(replacement.module.mergedInto ?? replacement.module);
    }
    addFindings(build.findings, this.#findings);
    this.#build = Object.assign(build, { graph, chunks });
    return true;
  }
}
