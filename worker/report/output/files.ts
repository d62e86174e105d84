import type { Asset } from "../../emit/assets";
import { joinResource, relativePath } from "../../files/paths";
import type { Module } from "../../modules/module";
import type { Compilation } from "../build";
import { qualify } from "../ids";
import { type Moment, scopesOf } from "../moment";
import type { AssetDetail } from "../types";

export const rawContentOf = ({ content }: Asset): string | Uint8Array =>
  typeof content === "string" || content instanceof Uint8Array ? content : (content.source() as string | Uint8Array);

/** A later config's file takes the place of an earlier one's. */
export function findAsset({ build, report }: Moment, path: string): Asset | undefined {
  const summary = report.assets.findLast((each) => each.path === path);
  return summary && build.compilations[summary.config].assets.get(summary.name);
}

/** An asset module that a loader or a plugin ran has no code here, and its file is known by the source that it names. */
export function filesOfAsset({ generated, assets, config }: Compilation, module: Module): string[] {
  const own = generated.get(module);
  if (own) return own.files?.map(({ name }) => name) ?? [];
  const { job, type } = module.built.recipe;
  if (!job || (type !== "asset" && type !== "asset/resource")) return [];
  const source = relativePath(config.context, job.matchResource ?? joinResource(job.resource));
  return [...assets].filter(([, { info }]) => info.sourceFilename === source).map(([name]) => name);
}

export function assetDetailsOf(moment: Moment): AssetDetail[] {
  const emitters = new Map<string, string>();
  for (const { compilation, config } of scopesOf(moment)) {
    for (const module of compilation.graph.modules.values()) {
      // A stylesheet comes before its pictures, so a picture that its loader passed on ends with the picture's module.
      for (const name of [...module.built.loaded.files.map((file) => file.name), ...filesOfAsset(compilation, module)])
        emitters.set(qualify(config, name), qualify(config, module.key));
    }
  }
  const chunks = new Map(
    moment.report.chunks.flatMap((chunk) => chunk.files.map((path) => [qualify(chunk.config, path), chunk])),
  );
  return moment.report.assets.map((asset) => {
    const { plugin } = moment.build.compilations[asset.config].assets.get(asset.name)!.info;
    return {
      ...asset,
      chunk: chunks.get(qualify(asset.config, asset.path)),
      module: emitters.get(qualify(asset.config, asset.name)),
      plugin: typeof plugin === "string" ? plugin : undefined,
    };
  });
}
