import { lazy, Suspense } from "react";
import { LessonView } from "../lessons/LessonView";
import { LessonsMenu } from "../lessons/LessonsMenu";
import { PreviewPanel } from "../preview/PreviewPanel";
import { ShareButton } from "../project/ui/ShareButton";
import { ProjectMenu } from "../project/ui/ProjectMenu";
import { useBuild } from "../state/building";
import { changeView, useWorkspace } from "../state/workspace";
import { formatTime, Tabs } from "../ui";

const PANELS = {
  rules: lazy(() => import("../rules/RulesPanel")),
  loaders: lazy(() => import("../loaders/LoadersPanel")),
  chunks: lazy(() => import("../chunks/ChunksPanel")),
  output: lazy(() => import("../output/OutputPanel")),
};
const OPTIONS = [
  { id: "rules", title: "Rules" },
  { id: "loaders", title: "Loaders" },
  { id: "chunks", title: "Chunks" },
  { id: "output", title: "Output" },
] as const;

export function App() {
  const report = useBuild((state) => state.report);
  const tab = useWorkspace(({ view }) => (view.tab === "problems" ? undefined : view.tab)) ?? "rules";
  const Panel = PANELS[tab];
  return (
    <div className="pane" style={{ height: "100vh" }}>
      <header className="toolbar">
        <ProjectMenu />
        <LessonsMenu />
        <p role="status">{report ? `Built in ${formatTime(report.milliseconds)}` : "Building…"}</p>
        <ShareButton />
      </header>
      <LessonView />
      <Tabs label="Build" options={OPTIONS} selected={tab} onSelect={(id) => changeView({ tab: id })}>
        <Suspense>
          <Panel />
        </Suspense>
      </Tabs>
      <PreviewPanel />
    </div>
  );
}
