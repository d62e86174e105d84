import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Report } from "./types";

/** The report of a build that did not finish. */
export const failedReport = (error: Diagnostic): Report => ({
  errors: [error],
  warnings: [],
  advice: [],
  modules: [],
  assets: [],
  outputs: [],
  configFile: undefined,
  dialect: "webpack5",
  milliseconds: 0,
});
