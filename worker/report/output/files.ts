import type { Asset } from "../../emit/assets";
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

export function assetDetailsOf(moment: Moment): AssetDetail[] {
  const emitters = new Map<string, string>();
  for (const { compilation, config } of scopesOf(moment)) {
    for (const module of compilation.graph.modules.values()) {
      for (const { name } of module.built.loaded.files.concat(compilation.generated.get(module)?.files ?? []))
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
