import { configInvalid, configMissing, configThrew } from "../diagnostics/config";
import { Fault, type Findings } from "../diagnostics/diagnostic";
import { resolvePath } from "../files/paths";
import type { Host } from "../host/host";
import { applyDefaults } from "./defaults";
import { normalizeEntry } from "./entry";
import type { Config, Dialect, Mode, Options } from "./types";

export interface ConfigRequest {
  config?: string;
  mode?: Mode;
  env?: Options;
  hot?: boolean;
}

export interface LoadedConfig {
  /** Relative to the root; none if the defaults are used. */
  file: string | undefined;
  dialect: Dialect;
  configs: Config[];
}

const CONFIG_NAMES = ["webpack", "rspack"].flatMap((tool) =>
  ["js", "mjs", "cjs", "ts"].map((extension) => `${tool}.config.${extension}`),
);

async function settle(exported: unknown, { env = {}, mode }: ConfigRequest): Promise<unknown[]> {
  let value = await exported;
  if (typeof value === "function") value = await (value as (...args: unknown[]) => unknown)(env, { env, mode });
  if (!Array.isArray(value)) return [value];
  return (await Promise.all(value.map((each) => settle(each, { env, mode })))).flat();
}

async function runConfig(host: Host, file: string, request: ConfigRequest, reads: Set<string>): Promise<unknown[]> {
  const path = resolvePath(host.root, file);
  reads.add(path);
  if (!host.files.isFile(path)) throw new Fault(configMissing(file));
  host.platform.announce(`the config ${file}`);
  host.fsReads = reads;
  try {
    return await host.run(async () => {
      host.forget(path);
      const exported = (await host.import(path, reads)) as Options | undefined;
      return settle(exported?.__esModule && "default" in exported ? exported.default : exported, request);
    });
  } catch (error) {
    throw new Fault(configThrew(error, host.placeOf(error) ?? { file }));
  } finally {
    host.fsReads = undefined;
  }
}

/**
 * Finds, runs and normalises the project's config.
 * @param reads gains every path that the result depends on
 * @throws Fault
 */
export async function loadConfig(
  host: Host,
  request: ConfigRequest,
  reads: Set<string>,
  _findings: Findings,
): Promise<LoadedConfig> {
  for (const name of [...CONFIG_NAMES, "package.json"]) reads.add(`${host.root}/${name}`);
  const file = request.config ?? CONFIG_NAMES.find((name) => host.files.isFile(`${host.root}/${name}`));
  const given = file === undefined ? [{}] : await runConfig(host, file, request, reads);
  const configs = given.map(async (raw) => {
    if (typeof raw !== "object" || raw === null)
      throw new Fault(configInvalid(["The config should be an object."], { file }));
    const options = { ...raw, ...(request.mode && { mode: request.mode }) } as Options;
    const packageName = host.files.packageOf((options.context as string | undefined) ?? host.root)?.data.name;
    const config = applyDefaults(
      options,
      await normalizeEntry(options.entry),
      host.root,
      typeof packageName === "string" ? packageName : "",
    );
    config.hot = request.hot ?? false;
    return config;
  });
  return {
    file,
    dialect: file?.includes("rspack.config") ? "rspack" : "webpack5",
    configs: await Promise.all(configs),
  };
}
