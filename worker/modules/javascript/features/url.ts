import { stringOf } from "../../../syntax/value";
import { RUNTIME } from "../../runtime-names";
import type { Setting } from "../analysis";
import { exportsOf, runtime } from "../holes";

export function urls({ names }: Setting): void {
  names.define("URL", {
    construct(analysis, { arguments: [target, base] }) {
      const request =
        base && analysis.source.slice(base.start, base.end) === "import.meta.url"
          ? stringOf(analysis.evaluate(target))
          : undefined;
      if (request === undefined) return false;
      analysis.replace(
        { start: target.start, end: base.end },
        exportsOf(analysis.addDependency("url", "url", request, target)),
        ", ",
        runtime(RUNTIME.baseUri),
      );
      return true;
    },
  });
}
