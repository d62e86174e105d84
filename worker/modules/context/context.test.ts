import { expect, test } from "vitest";
import { build, config, open, run } from "../../testing/run";
import { expectSameAsWebpack } from "../../testing/webpack";

const pages = {
  "src/pages/home.js": `export default "home";`,
  "src/pages/about.js": `export default "about";`,
  "src/pages/deep/index.js": `export default "deep";`,
  "src/pages/data.json": `"data"`,
  "src/pages/.hidden.js": `throw 1;`,
};

test("keys, filters and modes are webpack's", async () => {
  const { ours } = await expectSameAsWebpack({
    ...pages,
    "src/index.js": `const all = require.context("./pages"); console.log(all.keys().join());
      const flat = import.meta.webpackContext("./pages", { recursive: false, regExp: /\\.js$/, exclude: /about/ });
      console.log(flat.keys().join(), flat("./home.js").default, flat.resolve("./home.js"));
      try { flat("./about.js"); } catch (e) { console.log(e.code); }
      require.context("./pages", false, /home\\.js/, "eager")("./home.js").then((page) => console.log(page.default));`,
  });
  expect(ours.logs[0]).toContain("./deep,./deep/,./deep/index,./deep/index.js");
});

test("a request that is partly known takes the files that could match", async () => {
  const { ours } = await expectSameAsWebpack({
    ...pages,
    "src/index.js": `let name = "home";
      console.log(require("./pages/" + name.trim() + ".js").default);
      import(/* webpackChunkName: "page-[request]" */ \`./pages/\${["data"][0]}.json\`).then((data) => console.log(data.default));`,
  });
  expect(ours.logs).toEqual(["home", "data"]);
  expect(Object.keys(ours.output)).toContain("page-data-json.js");
});

test("a request that is not known at all is a warning with its line", async () => {
  const { warnings } = await build({
    "src/index.js": `const name = window.name;\nrequire(name);\nwindow.load = require;`,
  });
  expect(warnings).toMatchObject([
    { code: "critical-dependency", line: 2 },
    { code: "critical-dependency", line: 3 },
  ]);
});

test("magic comments choose the mode, and a bad one is a warning", async () => {
  const { logs, assets, warnings } = await run({
    ...pages,
    "src/index.js": `import(/* webpackMode: "eager" */ "./pages/home").then((page) => console.log(page.default));
      import(/* webpackMode: "weak" */ "./pages/about").catch((e) => console.log(e.code));
      if (window.never) import(/* webpackIgnore: true */ "./gone.js"), import(/* webpackChunkName: oops, */ /* webpackMode: "eager" */ "./pages/home");`,
  });
  expect([logs, assets.length, warnings.map(({ code }) => code)]).toEqual([
    ["home", "MODULE_NOT_FOUND"],
    1,
    ["bad-magic-comment"],
  ]);
});

test("import.meta.glob takes patterns, eagerly or not", async () => {
  const { logs } = await run({
    ...pages,
    "src/index.js": `console.log(JSON.stringify(import.meta.glob(["./pages/**/*.js", "!**/about.js"], { eager: true, import: "default" })));
      import.meta.glob("./pages/a*.js")["./pages/about.js"]().then((page) => console.log(page.default));`,
  });
  expect(logs).toEqual([`{"./pages/deep/index.js":"deep","./pages/home.js":"home"}`, "about"]);
});

test("new URL takes a folder of assets, and a worker starts an entry", async () => {
  const { assets } = await build({
    "webpack.config.js": config(`output: { assetModuleFilename: "[name][ext]" }`),
    "src/index.js": `export const flag = (code) => new URL(\`./flags/\${code}.svg\`, import.meta.url);
      new Worker(new URL("./work.js", import.meta.url), { name: "work" });`,
    "src/flags/fr.svg": "<svg/>",
    "src/work.js": "",
  });
  expect(assets.map(({ name }) => name).sort()).toEqual(["fr.svg", "main.js", "work.js"]);
});

test("a new file joins its context in the next build", async () => {
  const bundler = await open({ ...pages, "src/index.js": `require.context("./pages", true, /\\.js$/);` });
  await bundler.build();
  await bundler.write({ "src/pages/deep/new.js": "" });
  expect((await bundler.build()).modules.map(({ resource }) => resource)).toContain("src/pages/deep/new.js");
});
