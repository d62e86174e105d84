import { type Diagnostic, messageOf } from "./diagnostic";

export const buildStalled = (activity: string, milliseconds: number): Diagnostic => ({
  code: "build-stalled",
  message: `The build was stopped after ${milliseconds / 1000} s without progress in ${activity}. Look there for an endless loop, or a callback or promise that never finishes.`,
});

export const buildCrashed = (activity: string, thrown: unknown): Diagnostic => ({
  code: "build-crashed",
  message: `The build failed in ${activity}: ${messageOf(thrown)}`,
});
