import { describe, expect, test } from "vitest";
import { build, open, rules, run } from "../testing/run";
import { SHELF_PROJECTS } from "../testing/shelf-projects";

describe("each shelf package gives output that runs", () => {
  test.each(Object.entries(SHELF_PROJECTS))("%s", async (_name, { files, logs }) => {
    const result = await run(files);
    expect(result.warnings).toEqual([]);
    expect(result.logs).toEqual(logs);
  });
});

describe("mounting", () => {
  const css = {
    "webpack.config.js": rules(
      `{ test: /css$/, use: ["style-loader", "css-loader"] }`,
      `{ test: /scss$/, use: "sass-loader" }`,
    ),
    "src/index.js": `import "./a.css"; console.log(getComputedStyle(document.body).margin);`,
    "src/a.css": "body { margin: 3px }",
  };
  const own = (name, code) => ({
    [`node_modules/${name}/package.json`]: `{ "version": "0.0.1" }`,
    [`node_modules/${name}/index.js`]: code,
  });

  test("only what is used arrives, and a second build redoes nothing", async () => {
    const { bundler } = await build(css);
    await expect(bundler.read("node_modules/css-loader/package.json")).resolves.toBeDefined();
    await expect(bundler.read("node_modules/sass-loader/package.json")).rejects.toThrow("no file");
    expect((await bundler.build()).rebuilt).toBe(0);
  });

  test("a shelf tool keeps its own version of a dependency that the project also has", async () => {
    const files = { ...css, ...own("postcss-value-parser", `module.exports = "ours"`) };
    files["src/index.js"] += `console.log(require("postcss-value-parser"))`;
    expect((await run(files)).logs).toEqual(["3px", "ours"]);
  });

  test("a stand-in for one of Node's modules comes only if package.json names it", async () => {
    const files = { "src/index.js": `console.log(typeof require("events").once)` };
    expect((await build(files)).errors).toHaveLength(1);
    expect((await run({ ...files, "package.json": `{ "dependencies": { "events": "*" } }` })).logs).toEqual([
      "function",
    ]);
  });

  test.each([
    [
      "^0.5",
      [
        {
          file: "package.json",
          line: 2,
          message: expect.stringMatching(/asks for raw-loader \^0.5, but the build used 4\./),
        },
      ],
    ],
    [">=4", []],
    ["latest", []],
  ])("advice names the version in use if package.json asks for %s", async (range, expected) => {
    const { advice } = await build({
      "package.json": `{ "devDependencies": { "sass": "0.1",\n"raw-loader": "${range}" } }`,
      "src/index.js": `import "raw-loader!./a.txt"`,
      "src/a.txt": "",
    });
    expect(advice).toMatchObject(expected);
  });

  test("the project's package replaces the shelf's, which returns when it is deleted", async () => {
    const bundler = await open({
      "webpack.config.js": rules(`{ test: /txt$/, use: "raw-loader" }`),
      "src/index.js": `import "./a.txt"`,
      "src/a.txt": "text",
    });
    const usesOwn = async () => {
      expect((await bundler.build()).errors).toEqual([]);
      return Buffer.from(await bundler.read("dist/main.js")).includes("OWN_LOADER");
    };
    expect(await usesOwn()).toBe(false);
    await bundler.write(own("raw-loader", `module.exports = () => "'OWN_LOADER'"`));
    expect(await usesOwn()).toBe(true);
    await bundler.write({ "node_modules/raw-loader": null });
    expect(await usesOwn()).toBe(false);
  });
});
