import { useEffect, useRef, useState } from "react";
import { useCommand } from "../state/commands";
import { Console } from "./Console";
import { useLines } from "./lines";
import { Banner, Cover } from "./Notices";
import { Runner } from "./runner";
import { usePreview } from "./state";
import { Toolbar } from "./Toolbar";
import "./preview.css";

export default function Preview() {
  const [runner] = useState(() => new Runner());
  const container = useRef<HTMLDivElement>(null);
  useEffect(() => runner.attach(container.current!), [runner]);

  // The console opens with the first line, and then stays until the user says otherwise.
  const [consoleChoice, setConsoleChoice] = useState<boolean>();
  const hasLines = useLines(({ lines }) => lines.length > 0);
  if (hasLines && consoleChoice === undefined) setConsoleChoice(true);
  const consoleShown = consoleChoice ?? false;
  const toggleConsole = () => setConsoleChoice(!consoleShown);

  useCommand("Run the preview again", () => runner.run());
  useCommand("Stop the preview", () => runner.stop());
  useCommand("Show or hide the console", toggleConsole);
  useCommand("Switch the preview's network on or off", () => runner.setNetwork(!usePreview.getState().network));

  return (
    <div className="pane preview">
      <Toolbar runner={runner} consoleShown={consoleShown} onToggleConsole={toggleConsole} />
      <Banner runner={runner} />
      <div className="preview-body">
        <div className="preview-stage">
          <div ref={container} className="preview-frame" />
          <Cover runner={runner} />
        </div>
        {consoleShown && <Console runner={runner} />}
      </div>
    </div>
  );
}
