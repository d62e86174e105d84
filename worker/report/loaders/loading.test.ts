import { expect, test } from "vitest";
import { build, rules } from "../../testing/build";

const LOADERS = {
  "upper.js": `module.exports = function (text) {
    this.emitFile("copy.txt", text);
    this.addDependency("/project/words.json");
    this.getLogger().info("saw", text);
    return text.toUpperCase();
  };`,
  "quote.js": `module.exports = (text) => "export default " + JSON.stringify(text); module.exports.pitch = () => {};`,
  "stop.js": `module.exports = (text) => text; module.exports.pitch = () => "early";`,
  "fail.js": `module.exports = () => { throw new Error("broken"); };`,
  "words.json": "[]",
};

async function loadingOf(request, list, files = {}) {
  const { bundler, modules } = await build({
    ...LOADERS,
    "src/index.js": `import value from ${JSON.stringify(request)}; console.log(value);`,
    "src/a.txt": "hello",
    "webpack.config.js": rules(...list),
    ...files,
  });
  const ask = () => bundler.inspect("loading", modules[1].key);
  return { ...(await ask()), bundler, ask };
}

test("the steps are the calls as they ran, with what each was given and did", async () => {
  const { loaders, steps, reads, generated, rebuilt, bundler, ask } = await loadingOf("../quote.js?x=1!./a.txt", [
    `{ test: /txt$/, enforce: "pre", loader: "./upper.js", options: { loud: true } }`,
  ]);
  expect(loaders).toMatchObject([
    { name: "quote.js", stage: "inline", origin: { label: "the request" }, options: "?x=1", skipped: undefined },
    { file: "upper.js", stage: "pre", origin: { rule: "module.rules[0]" }, options: "{ loud: true }" },
  ]);
  expect(
    steps.map(({ loader, phase, result, input, output }) => [loader, phase, result, input?.text, output?.text]),
  ).toEqual([
    [0, "pitch", "passed", undefined, undefined],
    [1, "normal", "answered", "hello", "HELLO"],
    [0, "normal", "answered", "HELLO", 'export default "HELLO"'],
  ]);
  expect(steps[1]).toMatchObject({ emitted: [{ path: "/project/dist/copy.txt" }], logs: [{ text: "saw hello" }] });
  expect(reads).toEqual(["words.json"]);
  expect(generated[0].content.text).toContain('"HELLO"');
  expect(rebuilt).toBe(true);
  await bundler.build();
  expect((await ask()).rebuilt).toBe(false);
});

test("a skipped loader says what skipped it", async () => {
  const pitched = await loadingOf("./a.txt", [`{ test: /txt$/, use: ["./quote.js", "./stop.js", "./upper.js"] }`]);
  expect(pitched.loaders.map(({ skipped }) => skipped)).toEqual([
    undefined,
    expect.stringContaining("Its own pitch"),
    expect.stringContaining("The pitch of stop.js"),
  ]);
  const failed = await loadingOf("./a.txt", [`{ test: /txt$/, use: ["./quote.js", "./fail.js"] }`]);
  expect(failed.steps.at(-1).result).toBe("failed");
  expect(failed.loaders[0].skipped).toContain("failed before its turn");
  const prefixed = await loadingOf("!../quote.js!./a.txt", [`{ test: /txt$/, use: "./upper.js" }`]);
  expect(prefixed.dropped[0].skipped).toContain('starts with "!"');
});

test.each([
  [`type: "asset", parser: { dataUrlCondition: { maxSize: 5 } }`, "inline", "5 bytes, which is within the limit of 5"],
  [`type: "asset", parser: { dataUrlCondition: { maxSize: 4 } }`, "resource", "over the limit of 4 bytes"],
  [`type: "asset", parser: { dataUrlCondition: () => false }`, "resource", "The function"],
  [`type: "asset/resource", generator: { emit: false }`, "resource", "generator.emit is false"],
  [`type: "asset/source"`, "source", "as a string"],
])("an asset with %s says why it has its form", async (effects, form, reason) => {
  const { asset } = await loadingOf("./a.txt", [`{ test: /txt$/, ${effects} }`]);
  expect(asset).toMatchObject({ form, size: 5, reason: expect.stringContaining(reason) });
  expect(asset.files.length).toBe(form === "resource" && !effects.includes("emit") ? 1 : 0);
});

test("a data URI is decoded", async () => {
  const { dataUri } = await loadingOf(`data:application/json;base64,${btoa("[1]")}`, []);
  expect(dataUri).toMatchObject({ mimetype: "application/json", base64: true, content: { text: "[1]" } });
});

test("bytes stay bytes, and long content is cut", async () => {
  const asset = [`{ test: /txt$/, type: "asset/resource" }`];
  const binary = await loadingOf("./a.txt", asset, { "src/a.txt": Uint8Array.of(0x89, 0, 1) });
  expect(binary.content).toMatchObject({ kind: "binary", size: 3, truncated: false });
  const long = await loadingOf("./a.txt", asset, { "src/a.txt": new TextEncoder().encode("€".repeat(200_000)) });
  expect(long.content).toMatchObject({ kind: "text", size: 600_000, truncated: true });
});

test("a pitch that asks for its own file again points to that module", async () => {
  const { continuedIn } = await loadingOf("./a.txt", [`{ test: /txt$/, use: ["./again.js", "./quote.js"] }`], {
    "again.js": `exports.pitch = (rest) => "export { default } from " + JSON.stringify("!!" + rest);`,
  });
  expect(continuedIn).toMatchObject({ resource: "src/a.txt", loaders: ["quote.js"] });
});
