import type { Host, Provider } from "../host/host";

type Loader = (host: Host) => Promise<(request: string) => unknown>;

/** The packages that Packlens stands in for, because the real ones are built on webpack's internals. */
const PACKAGES: [names: string[], load: Loader][] = [
  [["webpack", "@rspack/core", "@rspack/browser"], async () => (await import("./builtin/bundlers")).bundlerPackages()],
];

const isOf = (names: string[], request: string) =>
  names.some((name) => request.startsWith(name) && (request[name.length] ?? "/") === "/");

export const isBuiltInPackage = (name: string): boolean => PACKAGES.some(([names]) => names.includes(name));

export const packageProviders = (): Provider[] =>
  PACKAGES.map(([names, load]) => ({ has: (request) => isOf(names, request), load }));
