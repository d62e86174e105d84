import type { Diagnostic, Report } from "../../worker/api";

export type Severity = "error" | "warning" | "advice";

export interface Problem extends Diagnostic {
  severity: Severity;
}

/** Errors, then advice, which often names their cause, then warnings. */
export function problemsOf(report: Report | undefined): Problem[] {
  if (!report) return [];
  const as = (severity: Severity) => (diagnostic: Diagnostic) => ({ ...diagnostic, severity });
  return [...report.errors.map(as("error")), ...report.advice.map(as("advice")), ...report.warnings.map(as("warning"))];
}

/** "src/index.js:3:8" */
export const placeOf = ({ file, line, column }: Diagnostic): string =>
  [file, line, line && column].filter(Boolean).join(":");
