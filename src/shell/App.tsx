import { useBuild } from "../state/building";

export function App() {
  const report = useBuild((state) => state.report);
  return <p role="status">{report ? `Built in ${Math.round(report.milliseconds)} ms` : "Building…"}</p>;
}
