import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/components.css";
import { createRoot } from "react-dom/client";
import { prepareWorker } from "./client/isolated-worker";
import { startPackages } from "./packages/start";
import { startProject } from "./project/start";
import { App } from "./shell/App";
import { STARTER } from "./starter";
import { startBuilding } from "./state/build-loop";
import { followPreferences } from "./state/preferences";

prepareWorker();
followPreferences();
startPackages();
startBuilding();
void startProject(STARTER);
createRoot(document.getElementById("root")!).render(<App />);
