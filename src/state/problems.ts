import type { Diagnostic, Report } from "../../worker/api";

export type Severity = "error" | "warning" | "advice";

export interface Problem extends Diagnostic {
  severity: Severity;
}

const known = new WeakMap<Report, Problem[]>();

/** Errors, then advice, which often names their cause, then warnings. */
export function problemsOf(report: Report | undefined): Problem[] {
  if (!report) return [];
  const as = (severity: Severity) => (diagnostic: Diagnostic) => ({ ...diagnostic, severity });
  const { errors, advice, warnings } = report;
  if (!known.has(report))
    known.set(report, [...errors.map(as("error")), ...advice.map(as("advice")), ...warnings.map(as("warning"))]);
  return known.get(report)!;
}

/** "src/index.js:3:8" */
export const placeOf = ({ file, line, column }: Diagnostic): string =>
  [file, line, line && column].filter(Boolean).join(":");
