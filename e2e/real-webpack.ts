import { execFile } from "node:child_process";
import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

// Terser minifies, because the React app of these tests renders nothing after webpack 5.114's default minifier.
const BUILD = `const config = require("./webpack.config.js");
config.optimization = { minimizer: [new (require("minimizer-webpack-plugin"))({ parallel: false })], ...config.optimization };
require("webpack")(config, (error, stats) => {
  if (error) throw error;
  const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
  console.log(JSON.stringify({ errors, warnings, names: Object.keys(stats.compilation.assets) }));
});`;

/** Builds a project with real webpack in a process of its own, since tools look for their settings in the working folder. */
export async function buildWithWebpack(files) {
  const cwd = await fs.mkdtemp(path.join(os.tmpdir(), "packlens-"));
  try {
    for (const [name, content] of Object.entries(files)) {
      await fs.mkdir(path.dirname(path.join(cwd, name)), { recursive: true });
      await fs.writeFile(path.join(cwd, name), content);
    }
    await fs.symlink(
      fileURLToPath(new URL("../node_modules", import.meta.url)),
      path.join(cwd, "node_modules"),
      "junction",
    );
    const { names, ...faults } = JSON.parse(
      (await promisify(execFile)(process.execPath, ["-e", BUILD], { cwd })).stdout,
    );
    const output = {};
    for (const name of names) output[name] = await fs.readFile(path.join(cwd, "dist", name));
    return { ...faults, output };
  } finally {
    await fs.rm(cwd, { recursive: true, force: true });
  }
}
