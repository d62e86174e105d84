import satisfies from "semver/functions/satisfies";
import validRange from "semver/ranges/valid";

/** Whether a version is not what a dependency asks for. A tag may mean any version; an alias or an address means none. */
export const isOutside = (version: string, wanted: string): boolean =>
  validRange(wanted, { loose: true }) === null ? /[:/]/.test(wanted) : !satisfies(version, wanted, { loose: true });
