import { createRoot } from "react-dom/client";
import { App } from "./shell/App";
import { startBuilding } from "./state/building";

startBuilding();
createRoot(document.getElementById("root")!).render(<App />);
