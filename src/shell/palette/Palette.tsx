import "./palette.css";
import { ChevronRight, Search } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useDeferredValue, useEffect, useMemo, useState } from "react";
import * as Aria from "react-aria-components";
import { create } from "zustand";
import type { Command } from "../../state/commands";
import { openFile, reveal, useWorkspace } from "../../state/workspace";
import { FileIcon } from "../../ui";
import { currentCommands } from "./commands";
import { bestMatches, type Match } from "./match";

type Scope = "all" | "files" | "commands";
type Choice = Command & { icon: ReactNode };

const usePalette = create<{ scope: Scope | undefined }>(() => ({ scope: undefined }));

export const openPalette = (scope: Scope): void => usePalette.setState({ scope });
const close = () => usePalette.setState({ scope: undefined });

const MOST_SHOWN = 60;
const FILES_AT_FIRST = 6;

function fileChoices(query: string, limit: number): Match<Choice>[] {
  const [, name, line, column] = /^(.*?)(?::(\d*)(?::(\d*))?)?$/s.exec(query)!;
  const { paths, view } = useWorkspace.getState();
  const candidates = !name && line && view.file !== undefined ? [view.file] : paths;
  return bestMatches(candidates, (path) => path, name, limit).map(({ item: path, at }) => {
    const run = () => {
      openFile(path);
      reveal(path, line ? Number(line) : undefined, column ? Number(column) : undefined);
    };
    return { at, item: { title: line ? `${path}:${line}` : path, run, icon: <FileIcon path={path} /> } };
  });
}

function choicesFor(query: string, scope: Scope): Match<Choice>[] {
  const commands = (words: string) =>
    bestMatches(currentCommands(), ({ title }) => title, words, MOST_SHOWN).map(({ item, at }) => ({
      at,
      item: { ...item, icon: <ChevronRight className="muted" /> },
    }));
  if (query.startsWith(">")) return commands(query.slice(1));
  if (scope === "files") return fileChoices(query, MOST_SHOWN);
  const found = [...fileChoices(query, query ? MOST_SHOWN : FILES_AT_FIRST), ...commands(query)];
  // Letters scattered over a file's name must not push down a command that is spelled out.
  const isSpelledOut = ({ item }: Match<Choice>) => Number(item.title.toLowerCase().includes(query.toLowerCase()));
  return found.sort((a, b) => isSpelledOut(b) - isSpelledOut(a));
}

function Highlighted({ text, at }: { text: string; at: number[] }) {
  return text.split("").map((letter, index) => (at.includes(index) ? <b key={index}>{letter}</b> : letter));
}

function Chooser({ scope }: { scope: Scope }) {
  const [query, setQuery] = useState(scope === "commands" ? ">" : "");
  const [active, setActive] = useState(0);
  const searched = useDeferredValue(query);
  const choices = useMemo(() => choicesFor(searched, scope), [searched, scope]);
  useEffect(() => {
    document.getElementById(`palette-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [active]);

  const choose = (choice: Match<Choice> | undefined) => {
    if (!choice) return;
    close();
    // The dialog hands the focus back in the next frame, and a command that moves the focus must come after that.
    requestAnimationFrame(() => setTimeout(choice.item.run));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) setActive((active + step + choices.length) % (choices.length || 1));
    else if (event.key === "Enter") choose((searched === query ? choices : choicesFor(query, scope))[active]);
    else return;
    event.preventDefault();
  };

  return (
    <>
      <div className="palette-field">
        <Search className="muted" />
        <input
          autoFocus
          role="combobox"
          aria-label="File or command"
          aria-expanded={choices.length > 0}
          aria-controls="palette-choices"
          aria-activedescendant={choices[active] && `palette-${active}`}
          placeholder={scope === "files" ? "Go to a file; add :12 for a line" : "Search files and commands"}
          spellCheck={false}
          autoCapitalize="off"
          value={query}
          onChange={(event) => (setQuery(event.target.value), setActive(0))}
          onKeyDown={onKeyDown}
        />
      </div>
      <div id="palette-choices" role="listbox" aria-label="Files and commands" hidden={!choices.length}>
        {choices.map((choice, index) => (
          <div
            key={index}
            id={`palette-${index}`}
            className="menu-item"
            role="option"
            aria-label={choice.item.title}
            aria-selected={index === active}
            onPointerMove={() => setActive(index)}
            onClick={() => choose(choice)}
          >
            {choice.item.icon}
            <span className="truncate">
              <Highlighted text={choice.item.title} at={choice.at} />
            </span>
            {index === active && <span className="menu-hint">Enter</span>}
          </div>
        ))}
      </div>
      {!choices.length && <p className="palette-nothing muted">Nothing matches.</p>}
    </>
  );
}

/** Go-to-file and the command palette in one: a query that starts with ">" finds only commands. */
export function Palette() {
  const scope = usePalette((state) => state.scope);
  return (
    scope && (
      <Aria.ModalOverlay className="overlay" isOpen isDismissable onOpenChange={close}>
        <Aria.Modal className="modal">
          <Aria.Dialog aria-label="Command palette">
            <Chooser scope={scope} />
          </Aria.Dialog>
        </Aria.Modal>
      </Aria.ModalOverlay>
    )
  );
}
