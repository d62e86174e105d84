// What the editor knows from the build.
import { useBuild } from "../../state/building";
import type { monaco } from "../monaco";
import { markProblems } from "./problems";

/** @returns a function that stops following the build */
export function attachInsight(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  editor.onDidChangeModel(markProblems);
  return useBuild.subscribe((now, before) => now.report !== before.report && markProblems());
}
