import { replaceText } from "./page";
import { devConfig, openPreview } from "./preview-page";
import { expect, test } from "./site";

test("typed text outlasts hot updates of a script and of each kind of stylesheet", async ({ page }) => {
  const { frame, lines } = await openPreview(page, {
    "webpack.config.js": `const Extract = require("mini-css-extract-plugin");
      ${devConfig(`devServer: { hot: true }, plugins: [new Extract()], experiments: { css: true }, module: { rules: [
        { test: /injected\\.css$/, type: "javascript/auto", use: ["style-loader", "css-loader"] },
        { test: /extracted\\.css$/, type: "javascript/auto", use: [Extract.loader, "css-loader"] },
      ] }`)}`,
    "src/index.js": `import { title } from "./title"; import "./injected.css"; import "./extracted.css"; import("./native.css");
      document.body.innerHTML = "<h1></h1><input>";
      const show = () => (document.querySelector("h1").textContent = title);
      show();
      module.hot?.accept("./title", show);`,
    "src/title.js": `export const title = "Before";`,
    "src/injected.css": "h1 { margin-top: 1px }",
    "src/extracted.css": "h1 { margin-left: 1px }",
    "src/native.css": "h1 { margin-right: 1px }",
  });
  await frame.getByRole("textbox").fill("still here");
  await replaceText(page, "src/title.js", `export const title = "After";`);
  await expect(frame.getByRole("heading")).toHaveText("After");
  await expect(lines).toHaveText(["Replaced ./src/title.js"]);
  for (const [name, side] of Object.entries({ injected: "top", extracted: "left", native: "right" })) {
    await replaceText(page, `src/${name}.css`, `h1 { margin-${side}: 2px }`);
    await expect(frame.getByRole("heading")).toHaveCSS(`margin-${side}`, "2px");
    await expect(lines.last()).toHaveText(`Replaced ./src/${name}.css`);
  }
  await expect(frame.getByRole("textbox")).toHaveValue("still here");
  await expect(frame.locator("link")).toHaveCount(2);
});

test('an update that nothing accepts reloads and says why, except with hot: "only"', async ({ page }) => {
  const { lines } = await openPreview(page, {
    "webpack.config.js": devConfig("devServer: {}"),
    "src/index.js": `import "./a";`,
    "src/a.js": `console.log("one");`,
  });
  await expect(lines).toHaveText(["one"]);
  await replaceText(page, "src/a.js", `console.log("two");`);
  await expect(lines).toHaveText(["Reloaded. No module accepts the update: ./src/a.js → ./src/index.js.", "two"]);
  await replaceText(page, "webpack.config.js", devConfig(`devServer: { hot: "only" }`));
  await expect(lines).toHaveText([/^Reloaded\. The way/, "two"]);
  await replaceText(page, "src/a.js", `console.log("three");`);
  await expect(lines).toHaveText([/^Reloaded/, "two", /accepted by no module.*not reloaded/]);
});
