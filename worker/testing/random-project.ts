import fc from "fast-check";

const EDGES = ["named", "named", "bare", "namespace", "reexport", "star", "require", "lazy", "lazy", "lazy-named"];

const moduleShape = fc.record({
  place: fc.constantFrom("src", "src", "src", "node_modules/impure", "node_modules/pure"),
  commonJs: fc.constantFrom(false, false, false, true),
  logs: fc.boolean(),
  padding: fc.constantFrom(0, 0, 700, 3100, 11_000, 23_000),
  edges: fc.array(fc.record({ kind: fc.constantFrom(...EDGES), to: fc.nat(20) }), { maxLength: 4, size: "max" }),
});

const cacheGroup = fc.record(
  {
    test: fc.constantFrom("/node_modules/", "/m[135]/", "/src/"),
    name: fc.constantFrom('"shared"', '"other"'),
    chunks: fc.constantFrom('"all"', '"async"', '"initial"'),
    minChunks: fc.constantFrom(1, 2),
    priority: fc.constantFrom(-15, 5),
    enforce: fc.boolean(),
    reuseExistingChunk: fc.boolean(),
  },
  { requiredKeys: [] },
);

const splitChunks = fc.record(
  {
    chunks: fc.constantFrom('"all"', '"all"', '"async"', '"initial"'),
    minSize: fc.constantFrom(0, 0, 2000),
    minChunks: fc.constantFrom(1, 2),
    maxAsyncRequests: fc.constantFrom(2, 3),
    maxInitialRequests: fc.constantFrom(2, 4),
    cacheGroups: fc.dictionary(fc.constantFrom("a", "b"), cacheGroup, { noNullPrototype: true }),
  },
  { requiredKeys: [] },
);

/** The shape of a project: a graph of modules, and settings for its chunks. */
export const projectShape = fc.record({
  modules: fc.array(moduleShape, { minLength: 3, maxLength: 10, size: "max" }),
  second: fc.constantFrom("none", "none", "entry", "dependOn"),
  runtimeChunk: fc.constantFrom(false, false, '"single"', true),
  splitChunks,
});

const source = (value) =>
  typeof value === "object"
    ? `{ ${Object.entries(value)
        .map(([key, member]) => `${key}: ${source(member)}`)
        .join(", ")} }`
    : String(value);

function moduleText({ commonJs, logs, padding, edges }, self, requestOf) {
  const head = [];
  const reads = [];
  const body = [];
  edges.forEach(({ kind, to }, i) => {
    const [target, request] = requestOf(to);
    if (kind.startsWith("lazy")) {
      const name = kind === "lazy-named" ? `/* webpackChunkName: "page${target % 2}" */ ` : "";
      body.push(`later("${self}.${i}", () => import(${name}${request}).then((m) => m.read${target}()));`);
    } else if (commonJs || kind === "require") {
      body.push(`const d${i} = require(${request});`);
      reads.push(`d${i}.name${target}()`);
    } else if (kind === "bare") head.push(`import ${request};`);
    else if (kind === "star") head.push(`export * from ${request};`);
    else if (kind === "reexport") head.push(`export { name${target} as passed${self}_${i} } from ${request};`);
    else {
      head.push(`import ${kind === "named" ? `{ name${target} as d${i} }` : `* as d${i}`} from ${request};`);
      reads.push(kind === "named" ? `d${i}()` : `d${i}.name${target}()`);
    }
  });
  if (logs) body.push(`log("ran ${self}");`);
  const define = (name, value) =>
    commonJs ? `exports.${name} = function () { return ${value}; };` : `export function ${name}() { return ${value}; }`;
  const exported = [define(`name${self}`, `"m${self}"`), define(`read${self}`, `[${reads.join(", ")}].join()`)];
  return [...head, ...body, ...exported, `/* ${"-".repeat(padding)} */`].join("\n");
}

export function filesOf({ modules, second, runtimeChunk, splitChunks: split }) {
  const pathOf = (i) => `${modules[i].place}/m${i}.js`;
  const files = {
    "package.json": "{}",
    "node_modules/pure/package.json": '{ "name": "pure", "sideEffects": false }',
    "node_modules/impure/package.json": '{ "name": "impure" }',
  };
  modules.forEach((shape, i) => {
    const up = shape.place === "src" ? "../" : "../../";
    const requestOf = (to) => [to % modules.length, JSON.stringify(up + pathOf(to % modules.length))];
    files[pathOf(i)] = moduleText(shape, i, requestOf);
  });
  const start = (i) => `import { read${i} } from "../${pathOf(i)}";\nlater("start${i}", read${i});`;
  files["src/main.js"] = start(0);
  files["src/second.js"] = start(1);
  const other = {
    none: "",
    entry: 'second: "./src/second.js"',
    dependOn: 'second: { import: "./src/second.js", dependOn: "main" }',
  };
  files["webpack.config.js"] = `module.exports = {
  entry: { main: "./src/main.js", ${other[second]} },
  target: "node",
  devtool: false,
  optimization: { minimize: false, runtimeChunk: ${runtimeChunk}, splitChunks: ${source(split)} },
};`;
  return files;
}
