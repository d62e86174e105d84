#!/usr/bin/env node
import { version } from "../../package.json";
import { messageOf } from "../../worker/diagnostics/diagnostic";
import { HELP } from "./command/help";
import { type Options, readOptions, UsageError } from "./command/options";
import { remark } from "./command/terminal";

const COMMANDS: Record<Options["command"], (options: Options) => unknown> = {
  help: () => process.stdout.write(HELP),
  version: () => console.log(version),
  serve: async (options) => (await import("./command/serve")).serve(options),
  build: async (options) => (await import("./command/build")).build(options),
  explain: async (options) => (await import("./command/explain")).explain(options),
  link: async (options) => (await import("./command/link")).link(options),
  unpack: async (options) => (await import("./command/unpack")).unpack(options),
};

async function run(): Promise<void> {
  try {
    const options = readOptions(process.argv.slice(2));
    await COMMANDS[options.command](options);
  } catch (error) {
    remark(
      `packlens: ${messageOf(error)}${error instanceof UsageError ? '\n"packlens --help" lists the commands and options.' : ""}`,
    );
    process.exitCode = 1;
  }
}

void run();
