import { Search } from "lucide-react";
import { useMemo, useState } from "react";
import { ComboBox, Input, ListBox, ListBoxItem, Popover } from "react-aria-components";
import { PathName } from "./Links";
import { isFromPackage, matcherOf, searchTextOf } from "./names";
import { selectModule, useReport } from "./selection";

const MOST_OFFERED = 60;

/** Selects any module of the build, also one that has no file, and leaves the editor where it is. */
export function ModulePicker() {
  const modules = useReport()?.modules;
  const [query, setQuery] = useState("");
  const [open, setOpen] = useState(false);
  const offered = useMemo(() => {
    const matches = matcherOf(query);
    const found = (modules ?? []).filter((module) => matches(searchTextOf(module)));
    // While it is closed, the box needs only to know that it has something to offer.
    if (!open) return found.slice(0, 1);
    return [...found.filter((module) => !isFromPackage(module)), ...found.filter(isFromPackage)].slice(0, MOST_OFFERED);
  }, [modules, query, open]);

  return (
    <ComboBox
      className="module-picker"
      aria-label="Find a module"
      menuTrigger="focus"
      allowsEmptyCollection
      items={offered}
      inputValue={query}
      onInputChange={setQuery}
      onOpenChange={setOpen}
      value={null}
      onChange={(key) => {
        if (key !== null) selectModule(String(key));
        setQuery("");
      }}
    >
      <Search />
      <Input className="input" placeholder="Find a module" spellCheck={false} autoCapitalize="off" />
      <Popover className="popover" placement="bottom end" offset={4} maxHeight={360}>
        <ListBox<(typeof offered)[number]>
          className="menu module-options"
          renderEmptyState={() => <div className="menu-item muted">No module has that name, type or loader.</div>}
        >
          {({ key, resource, type }) => (
            <ListBoxItem id={key} className="menu-item" textValue={resource}>
              <PathName path={resource} />
              <span className="menu-hint">{type}</span>
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
