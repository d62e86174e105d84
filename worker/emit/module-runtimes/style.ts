import { RUNTIME } from "../../modules/runtime-names";
import { literal } from "../../syntax/literals";
import { fill, type RuntimePiece } from "../runtime/piece";
import injectStyle from "./source/inject-style.js?raw";

/** For stylesheets with `exportType: "style"`. */
export const STYLE_PIECES: RuntimePiece[] = [
  {
    name: "inject style",
    wanted: RUNTIME.injectStyle,
    render: ({ config: { hot, output } }) =>
      fill(injectStyle, { REGISTRY: literal(`__webpack_css__${output.uniqueName}`), hot }),
  },
];
