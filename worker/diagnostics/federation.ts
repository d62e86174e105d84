import type { Diagnostic } from "./diagnostic";

export const noProvidedVersion = (key: string, file: string): Diagnostic => ({
  code: "shared-no-version",
  message: `No version specified for the shared module ${key}, and no package.json above ${file} has one. Give it a version in shared, or version: false.`,
});

export const noRequiredVersion = (key: string, packageName: string | undefined): Diagnostic => ({
  code: "shared-no-required-version",
  message: `No required version specified for the shared module ${key}, and ${
    packageName === undefined
      ? "its request names no package"
      : `no package.json lists "${packageName}" as a dependency`
  }. Any version will be taken. Add it to package.json, or set requiredVersion in shared.`,
});
