import fc from "fast-check";
import { expect, test } from "vitest";
import { build, config, rules } from "../testing/build";
import { expectSameAsWebpack } from "../testing/webpack";

/** Rules are generated as source text, since both bundlers run the config. */
const list = (item, constraints) =>
  fc.array(item, { maxLength: 3, ...constraints }).map((items) => `[${items.join(", ")}]`);
const objectOf = (members) =>
  fc.record(members).map(
    (given) =>
      `{ ${Object.entries(given)
        .flatMap(([key, code]) => (code ? `${key}: ${code as string}` : []))
        .join(", ")} }`,
  );
const rarely = (code, oneIn) =>
  fc.oneof({ arbitrary: fc.constant(""), weight: oneIn - 1 }, { arbitrary: code, weight: 1 });

function conditionOf(...leaves) {
  return fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: fc.constantFrom(...leaves), weight: 5 },
      list(tie("condition")),
      objectOf({ not: tie("condition").filter((code) => code !== '""'), or: rarely(list(tie("condition")), 3) }),
      objectOf({ and: list(tie("condition"), { minLength: 1 }) }),
    ),
  })).condition;
}

const path = conditionOf(
  "/a\\.x$/",
  "/\\.x$/g",
  "/\\.y$/",
  "/in/",
  '__dirname + "/src/in"',
  '(path) => !path.includes("b.")',
  "/index/",
  "/^$/",
);
const loader = fc.constantFrom(
  '"./l1"',
  '"./l2?q"',
  '{ loader: "./l3", options: { n: 1 } }',
  '(info) => ({ loader: "./l3", options: { q: info.resourceQuery }, ident: "q" + info.resourceQuery.length })',
);

const { rule } = fc.letrec((tie) => {
  const children = (depth) => rarely(list(fc.oneof(tie(depth), tie(depth), fc.constant("false"))), 3);
  const conditions = {
    test: rarely(path, 3),
    include: rarely(path, 8),
    exclude: rarely(path, 6),
    realResource: rarely(path, 12),
    issuer: rarely(path, 8),
    resourceQuery: rarely(conditionOf("/one/", '"?two"', '""'), 6),
    resourceFragment: rarely(conditionOf('"#f"', '""'), 12),
    dependency: rarely(conditionOf('"esm"', '"commonjs"'), 8),
    issuerLayer: rarely(conditionOf('"top"', '""'), 12),
    descriptionData: rarely(objectOf({ name: conditionOf('"inner"', "/^$/") }), 12),
  };
  const effects = {
    use: fc.oneof(loader, list(fc.oneof(loader, loader, fc.constant("null")))),
    enforce: rarely(fc.constantFrom('"pre"', '"post"'), 3),
    type: rarely(fc.constantFrom('"javascript/dynamic"', '"javascript/auto"', '"asset/source"'), 6),
    layer: rarely(fc.constant('"top"'), 12),
  };
  return {
    leaf: objectOf({ ...conditions, ...effects }),
    rule: objectOf({ ...conditions, ...effects, rules: children("leaf"), oneOf: children("leaf") }),
  };
});

const request = fc
  .tuple(
    fc.constantFrom("", "", "", "./b.y!=!"),
    fc.constantFrom("", "", "", "!", "-!", "!!"),
    fc.constantFrom("", "", "../l1!", "../l2?i!../l1!"),
    fc.constantFrom("./a.x", "./b.x", "./a.y", "./in/a.x", "./in/b.y"),
    fc.constantFrom("", "", "?one", "?two#f"),
  )
  .map((parts) => JSON.stringify(parts.join("")));

const statement = fc
  .tuple(request, fc.boolean())
  .map(([text, isEsm]) =>
    isEsm
      ? `import(/* webpackMode: "eager" */ ${text}).then((m) => console.log(m.default));`
      : `console.log(require(${text}));`,
  );

const marks = (name) =>
  `module.exports = function (code) { return code + "\\nmodule.exports += " + JSON.stringify(" ${name}" + JSON.stringify(this.query)) + ";"; };`;

test("random rules treat random requests as they do in webpack", { timeout: 120_000 }, async () => {
  const project = fc.tuple(
    fc.array(rule, { minLength: 2, maxLength: 5 }),
    fc.array(statement, { minLength: 12, maxLength: 12 }),
  );
  await fc.assert(
    fc.asyncProperty(project, async ([given, statements]) => {
      await expectSameAsWebpack({
        "webpack.config.js": rules(`{ exclude: /index\\.js$/, rules: [${given.join(", ")}] }`),
        "package.json": "{}",
        "src/in/package.json": '{ "name": "inner" }',
        "src/index.js": statements.join("\n"),
        ...Object.fromEntries(["l1", "l2", "l3"].map((name) => [`${name}.js`, marks(name)])),
        ...Object.fromEntries(
          ["a.x", "b.x", "a.y", "in/a.x", "in/b.y"].map((name) => [`src/${name}`, `module.exports = "${name}";`]),
        ),
      });
    }),
    { seed: 11, numRuns: 20, endOnFailure: true },
  );
});

test("globs, paths within the package and attributes select files as in webpack", async () => {
  const { ours } = await expectSameAsWebpack({
    "webpack.config.js": rules(
      `{ glob: ["**/*.txt", "!**/skip/**"], type: "asset/source" }`,
      `{ descriptionRelativePath: "./src/skip", type: "asset/inline" }`,
      `{ with: { as: "file" }, type: "asset/resource", generator: { filename: "[name][ext]" } }`,
    ),
    "package.json": "{}",
    "src/index.js": `import a from "./a.txt"; import b from "./skip/b.txt"; import c from "./c.txt" with { as: "file" }; console.log(a, b, c);`,
    "src/a.txt": "a",
    "src/skip/b.txt": "b",
    "src/c.txt": "c",
  });
  expect(ours.modules.map(({ type }) => type).slice(1)).toEqual(["asset/source", "asset/inline", "asset/resource"]);
});

test("native CSS gives way to an inline loader", async () => {
  const { ours } = await expectSameAsWebpack({
    "src/index.js": `import a from "raw-loader!./a.css"; console.log(a);`,
    "src/a.css": "p {}",
  });
  expect(ours.logs).toEqual(["p {}"]);
});

test("an alias gives a loader options, unless it has its own", async () => {
  const { ours } = await expectSameAsWebpack({
    "webpack.config.js": config(`resolveLoader: { alias: { echo: __dirname + "/echo.js?flag" } }`),
    "echo.js": `module.exports = function () { return "console.log(" + JSON.stringify(this.query) + ")"; };`,
    "src/index.js": `require("echo!./a"); require("echo?own!./a");`,
    "src/a.js": "",
  });
  expect(ours.logs).toEqual(["?flag", "?own"]);
});

test("a function that throws is named", async () => {
  const { errors } = await build({
    "webpack.config.js": rules(`{ test: (path) => path && path.missing() }`),
    "src/index.js": "",
  });
  expect(errors).toMatchObject([
    { rule: "module.rules[0]", message: expect.stringContaining("module.rules[0].test threw") },
  ]);
});
