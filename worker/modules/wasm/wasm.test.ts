import { expect, test } from "vitest";
import { runInNode } from "../../testing/node-folder";
import { build, config } from "../../testing/run";

const section = (id, ...bytes) => [id, bytes.length, ...bytes];
const name = (text) => [text.length, ...Buffer.from(text)];

/** Imports `double` from "./math.js", and exports `run(x)`, which gives `double(x) + 1`. */
const WASM = new Uint8Array([
  ...Buffer.from("\0asm\x01\0\0\0"),
  ...section(1, 1, 0x60, 1, 0x7f, 1, 0x7f),
  ...section(2, 1, ...name("./math.js"), ...name("double"), 0, 0),
  ...section(3, 1, 0),
  ...section(7, 1, ...name("run"), 0, 1),
  ...section(10, 1, 9, 0, 0x20, 0, 0x10, 0, 0x41, 1, 0x6a, 0x0b),
]);

const project = (type, index, options = "") => ({
  "webpack.config.js": config(
    `target: "node", ${options} experiments: { syncWebAssembly: true }, module: { rules: [{ test: /wasm$/, type: "${type}" }] }`,
  ),
  "src/index.js": index,
  "src/app.js": `import { run } from "./run.wasm"; console.log(run(20));`,
  "src/math.js": `export const double = (x) => x * 2; export const unused = 0;`,
  "src/run.wasm": WASM,
});

test.each([
  ["webassembly/async", "development"],
  ["webassembly/async", "production"],
  ["webassembly/sync", "production"],
])("%s imports from JavaScript and exports to it, in %s", async (type, mode) => {
  const options = `mode: "${mode}", optimization: { minimize: false },`;
  const { output, errors } = await build(
    project(type, `module.exports = import("./app");`, `${options} output: { library: { type: "commonjs2" } },`),
  );
  expect(errors).toEqual([]);
  expect((await runInNode(output, "main.js")).logs).toEqual([41]);
});

test("webassembly/sync in an initial chunk is an error that says what to do", async () => {
  const { errors } = await build(project("webassembly/sync", `import "./app";`));
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringMatching(/run\.wasm .* initial chunk.*import\(\)/),
  ]);
});

test("a file that is no WebAssembly fails to parse", async () => {
  const { errors } = await build({ ...project("webassembly/async", `import "./app";`), "src/run.wasm": "(module)" });
  expect(errors).toMatchObject([
    { code: "parse-failed", file: "src/run.wasm", message: expect.stringContaining("text format") },
  ]);
});
