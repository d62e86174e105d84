import type { Assets } from "./assets";
import type { EmitInput } from "./emission";

/** Work on the rendered files. Plugins' `processAssets` taps run between the steps, by stage. */
export interface AssetStep {
  name: string;
  stage: number;
  run(input: EmitInput, assets: Assets): void | Promise<void>;
}

export const ASSET_STEPS: AssetStep[] = [];
