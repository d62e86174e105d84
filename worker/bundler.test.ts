import { expect, test } from "vitest";
import { open, rules, run } from "./testing/run";

test("a project without a config builds from src/index.js", async () => {
  const { logs, assets } = await run({
    "src/index.js": `import { count, add } from "./count"; add(); console.log(count, require("./data.json").name);`,
    "src/count.js": `export let count = 0; export function add() { count++; }`,
    "src/data.json": `{ "name": "data" }`,
  });
  expect(logs).toEqual([[1, "data"]]);
  expect(assets.map(({ path }) => path)).toEqual(["/project/dist/main.js"]);
});

test("import() makes a chunk that the runtime loads", async () => {
  const { logs, assets } = await run({
    "src/index.js": `import("./lazy").then((lazy) => console.log(lazy.default));`,
    "src/lazy.js": `export default "later";`,
  });
  expect(logs).toEqual(["later"]);
  expect(assets).toHaveLength(2);
});

test("the real css-loader and style-loader style the page", async () => {
  const { window } = await run({
    "webpack.config.js": rules(`{ test: /\\.css$/, use: ["style-loader", "css-loader"] }`),
    "src/index.js": `import "./a.css";`,
    "src/a.css": `body { margin: 7px }`,
  });
  expect(window.getComputedStyle(window.document.body).margin).toBe("7px");
});

test("TypeScript compiles through esbuild", async () => {
  const { logs } = await run({
    "webpack.config.js": rules(`{ test: /\\.ts$/, loader: "builtin:swc-loader" }`),
    "src/index.js": `import "./a.ts";`,
    "src/a.ts": `enum Size { Small = 3 } console.log(Size.Small as number);`,
  });
  expect(logs).toEqual([3]);
});

test("a rebuild runs a loader again only on the file that changed", async () => {
  const bundler = await open({
    "webpack.config.js": rules(`{ test: /\\.txt$/, loader: "./count.js" }`),
    "count.js": `let runs = 0; module.exports = (text) => "export default " + JSON.stringify(text + ++runs);`,
    "src/index.js": `import a from "./a.txt"; import b from "./b.txt"; console.log(a, b);`,
    "src/a.txt": "a",
    "src/b.txt": "b",
  });
  await bundler.build();
  await bundler.write({ "src/b.txt": "B" });
  await bundler.build();
  expect(
    Buffer.from(await bundler.read("dist/main.js"))
      .toString()
      .match(/\b[aB]\d\b/g),
  ).toEqual(["a1", "B3"]);
});
