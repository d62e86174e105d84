import { literal } from "../../../syntax/literals";
import { constant } from "../../../syntax/value";
import type { Setting } from "../analysis";

export function definitions({ names, config }: Setting): void {
  const { nodeEnv } = config.optimization;
  if (nodeEnv)
    names.define("process.env.NODE_ENV", {
      value: () => constant(nodeEnv),
      read: (analysis, { node }) => analysis.replace(node, literal(nodeEnv)),
    });
}
