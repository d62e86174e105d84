import { type Diagnostic, messageOf, type Place } from "./diagnostic";

export const loaderThrew = (loader: string, resource: string, thrown: unknown, place: Place): Diagnostic => ({
  code: "loader-threw",
  message: `Module build failed: ${loader} failed on ${resource}: ${messageOf(thrown)}`,
  ...place,
});

export const loaderReported = (loader: string, reported: unknown, file: string): Diagnostic => ({
  code: "loader-reported",
  message: `${loader}: ${messageOf(reported)}`,
  file,
});
