import { openPreview } from "./preview-page";
import { expect, test } from "./site";

test("a host and a remote from one config array run together, and share a singleton", async ({ page }) => {
  const { frame, lines } = await openPreview(page, {
    "webpack.config.js": `const { ModuleFederationPlugin } = require("webpack").container;
      const shared = { "./store.js": { singleton: true, shareKey: "store" } };
      const app = (name, entry, options) => ({ name, entry, mode: "development", output: { path: __dirname + "/dist/" + name, uniqueName: name },
        plugins: [new ModuleFederationPlugin({ name, shared, ...options })] });
      module.exports = [
        app("shop", {}, { filename: "remoteEntry.js", exposes: { "./Cart": "./cart.js" } }),
        app("host", "./index.js", { remotes: { shop: "shop@http://localhost:3001/remoteEntry.js" } }),
      ];`,
    "store.js": `export const items = [];`,
    "cart.css": `h1 { color: rgb(1, 2, 3) }`,
    "cart.js": `import "./cart.css"; import { items } from "./store.js"; export const show = () => (document.body.innerHTML = "<h1>" + items + "</h1>");`,
    "index.js": `import("./app.js");`,
    "app.js": `import { show } from "shop/Cart"; import { items } from "./store.js"; items.push("pear"); show(); console.log("done");`,
  });
  await expect(lines).toHaveText(["done"]);
  await expect(frame.getByRole("heading")).toHaveText("pear");
  await expect(frame.getByRole("heading")).toHaveCSS("color", "rgb(1, 2, 3)");
});
