import { syntaxFault } from "../../diagnostics/css";

import { decodeText } from "../../files/text";
import { byPosition } from "../../syntax/edits";
import { joinCode } from "../code";
import type { ExportsShape, ModuleType, Recipe } from "../module";
import { exportNamesOf } from "./idents";
import { Renderer } from "./render";
import { readStylesheet } from "./rules";
import { scriptOf } from "./script";
import { Sheet } from "./sheet";
import type { Stylesheet } from "./summary";
import { parseTree } from "./tree";

const exportsText = ({ exportType }: Sheet) => exportType === "text" || exportType === "css-style-sheet";

function shapeOf(sheet: Sheet, { generator }: Recipe): ExportsShape {
  const names = [...sheet.exports.keys()].flatMap((name) => exportNamesOf(name, generator.exportsConvention));
  if (exportsText(sheet)) names.push("default");
  return {
    kind: sheet.allows("namedExports") || exportsText(sheet) ? "namespace" : "json",
    names: new Map(names.map((name) => [name, {}])),
  };
}

export const cssType: ModuleType<Stylesheet> = {
  parse(input) {
    const { recipe } = input;
    const source = decodeText(input.content);
    const sheet = new Sheet(source, input);
    const { nodes, faults } = parseTree(source);
    for (const { what, start, cutShort } of recipe.parser.parseErrors ? faults : [])
      sheet.report(cutShort ? "errors" : "warnings", syntaxFault(what), start);
    const charset = readStylesheet(sheet, nodes);

    const { dependencies, holes, exports, imports, conditions, exportType } = sheet;
    const { exportsOnly } = recipe.generator;
    const hasStylesheet = exportType === "link" && !exportsOnly;
    let javascript = exportType === "link" ? 1 : source.length;
    for (const name of exports.keys()) javascript += name.length * 2 + 16;

    return {
      dependencies,
      references: [],
      exports: shapeOf(sheet, recipe),
      sizes: { javascript, ...(hasStylesheet && { css: source.length }) },
      pure: exportsText(sheet) || Boolean(exportsOnly),
      scriptless: sheet.mode === "plain" && exportType === "link",
      bailout: "it is a stylesheet",
      data: {
        source,

        isModule: sheet.mode !== "plain",
        holes: holes.sort(byPosition),
        exports,
        imports,
        conditions,
        exportType,
        charset,
      },
    };
  },

  generate(module, context) {
    const { sizes, data } = module.built.parsed;
    const renderer = new Renderer(module, context);
    const css =
      "css" in sizes ? joinCode([data.charset ? `${data.charset}\n` : "", renderer.cssOf(module)]) : undefined;
    return { javascript: scriptOf(module, renderer, context), css };
  },
};
