import { type Diagnostic, messageOf, type Place } from "./diagnostic";

export const configThrew = (thrown: unknown, place: Place): Diagnostic => ({
  code: "config-threw",
  message: `The config could not be run: ${messageOf(thrown)}`,
  ...place,
});

export const configMissing = (file: string): Diagnostic => ({
  code: "config-missing",
  message: `The config ${file} does not exist.`,
  file,
});

export const configInvalid = (faults: string[], place: Place): Diagnostic => ({
  code: "config-invalid",
  message: `Invalid configuration:\n${faults.map((fault) => `- ${fault}`).join("\n")}`,
  ...place,
});

export const modeNotSet = (): Diagnostic => ({
  code: "mode-not-set",
  message: 'The config sets no mode, so "production" is used. Set mode to "development" or "production" to choose.',
});
