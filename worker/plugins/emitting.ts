import { Buffer } from "buffer";
import { assetBytes } from "../emit/assets";
import { BACKSTAGE, type Compilation } from "./api/compilation";
import { fire, fireAsync, isUsed } from "./api/hooks";
import type { OutputFolder } from "./output-folder";

/** Takes the errors and warnings of child compilers and of filtering plugins into the build's findings. */
export function settleProblems(compilation: Compilation): void {
  const family = [compilation];
  for (const member of family) family.push(...member.children);
  compilation.errors = family.flatMap((member) => member.getErrors());
  compilation.warnings = family.flatMap((member) => member.getWarnings());
  for (const child of family.slice(1)) compilation[BACKSTAGE].views.problems.adopt(child[BACKSTAGE].views.problems);
  compilation[BACKSTAGE].views.problems.settle();
}

async function emitAssets(compilation: Compilation, folder: OutputFolder | undefined): Promise<void> {
  const { hooks, outputPath } = compilation.compiler;
  const { assets } = compilation[BACKSTAGE].build;
  await fireAsync(hooks.emit, compilation);
  folder?.collect(assets);
  if ([hooks.assetEmitted, hooks.afterEmit, hooks.done, hooks.afterDone].some(isUsed)) folder?.write(assets);
  for (const [name, asset] of assets) {
    compilation.emittedAssets.add(name);
    if (!isUsed(hooks.assetEmitted)) continue;
    const content = Buffer.from(assetBytes(asset));
    const targetPath = folder?.pathOf(name);
    await hooks.assetEmitted.promise(name, {
      content,
      source: compilation.assets[name],
      compilation,
      outputPath,
      targetPath,
    });
  }
  await fireAsync(hooks.afterEmit, compilation);
}

/**
 * The hooks after a compilation is sealed.
 * @returns whether a plugin wants another pass
 */
export async function emitAndFinish(compilation: Compilation, folder: OutputFolder | undefined): Promise<boolean> {
  const { hooks } = compilation.compiler;
  const { assets, config } = compilation[BACKSTAGE].build;
  const stats = compilation.getStats();
  const emits = fire(hooks.shouldEmit, compilation) ?? (config.optimization.emitOnErrors || !stats.hasErrors());
  if (emits !== false) {
    await emitAssets(compilation, folder);
    compilation.needAdditionalPass = Boolean(fire(compilation.hooks.needAdditionalPass));
    if (!compilation.needAdditionalPass) await fireAsync(hooks.emitRecords);
  }
  compilation.endTime = Date.now();
  await fireAsync(hooks.done, stats);
  if (compilation.needAdditionalPass) await fireAsync(hooks.additionalPass);
  else fire(hooks.afterDone, stats);
  // What is added to the compilation after emitting never reaches the disk.
  for (const name of assets.keys()) if (!compilation.emittedAssets.has(name)) assets.delete(name);
  folder?.collect(assets);
  return compilation.needAdditionalPass;
}
