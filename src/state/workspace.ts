import { create } from "zustand";
import type { FileContent, Mode } from "../../worker/api";

export type Files = Record<string, FileContent>;
export type Tab = "rules" | "loaders" | "chunks" | "output" | "problems";

/** One selection drives every panel. */
export type Selection =
  | { kind: "file"; path: string }
  | { kind: "module"; key: string }
  | { kind: "rule"; path: string }
  | { kind: "chunk"; id: string }
  | { kind: "asset"; path: string };

/** What a link or a saved project restores besides the files. */
export interface View {
  file?: string;
  tab?: Tab;
  selection?: Selection;
  /** Overrides the config's own. */
  mode?: Mode;
  /** The config to use, where the project has several. */
  config?: string;
}

export interface Workspace {
  /** Changes when another project takes this one's place. */
  generation: number;
  files: Files;
  view: View;
  /** Unset for code that came by link, whose preview starts on a click. */
  trusted: boolean;
  /** A place that the editor should go to. Each request is a new object. */
  reveal: { file: string; line: number; column: number } | undefined;
}

/** The open project. */
export const useWorkspace = create<Workspace>(() => ({
  generation: 0,
  files: {},
  view: {},
  trusted: true,
  reveal: undefined,
}));

export function openProject(files: Files, view: View, trusted: boolean): void {
  useWorkspace.setState(({ generation }) => ({ generation: generation + 1, files, view, trusted, reveal: undefined }));
}

/** `null` deletes. */
export function changeFiles(changes: Record<string, FileContent | null>): void {
  const entries = Object.entries({ ...useWorkspace.getState().files, ...changes });
  useWorkspace.setState({
    files: Object.fromEntries(entries.filter((entry): entry is [string, FileContent] => entry[1] !== null)),
  });
}

export function changeView(changes: View): void {
  useWorkspace.setState(({ view }) => ({ view: { ...view, ...changes } }));
}

/** Opens a file in the editor and leaves the selection as it is. */
export function reveal(file: string, line = 1, column = 1): void {
  useWorkspace.setState(({ view }) => ({ view: { ...view, file }, reveal: { file, line, column } }));
}
