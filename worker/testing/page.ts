import { JSDOM, ResourceLoader, VirtualConsole } from "jsdom";

const SITE = "https://site.test/";
const turn = () => new Promise((resolve) => setTimeout(resolve, 1));

/**
 * Runs output in a page, until its scripts have loaded and it has gone quiet.
 * @returns each `console.log` as its one argument or an array of several, and each uncaught error as "Uncaught …"
 */
export async function runInPage(output, entryFiles) {
  const logs = [];
  let requests = 0;
  const fileAt = (url) =>
    Object.entries(output).find(([name]) => new URL(name, SITE).pathname === new URL(url, SITE).pathname)?.[1];
  const resources = new (class extends ResourceLoader {
    fetch(url) {
      requests++;
      return Object.assign(fileAt(url) ? Promise.resolve(fileAt(url)) : Promise.reject(new Error("404")), {
        abort() {},
      });
    }
  })();
  // Values from the page have its prototypes, which `toEqual` would tell from ours.
  const adopt = (value) => (typeof value === "object" && value ? JSON.parse(JSON.stringify(value)) : value);
  const virtualConsole = new VirtualConsole();
  virtualConsole.on("log", (...args) => logs.push(args.length === 1 ? adopt(args[0]) : args.map(adopt)));
  virtualConsole.on(
    "jsdomError",
    (error) => error.type === "unhandled exception" && logs.push(`Uncaught ${error.detail?.message ?? error.detail}`),
  );

  const tags = entryFiles.map((name) =>
    /\.css(\?|$)/.test(name) ? `<link rel="stylesheet" href="${name}">` : `<script src="${name}"></script>`,
  );
  const html = output["index.html"]?.toString() ?? `<!doctype html><body><div id="root"></div>${tags.join("")}`;
  const beforeParse = (window) => {
    Object.assign(window, {
      TextDecoder,
      TextEncoder,
      fetch: async (url) => new Response(fileAt(String(url)), { status: fileAt(String(url)) ? 200 : 404 }),
    });
  };
  const { window } = new JSDOM(html, {
    url: SITE,
    runScripts: "dangerously",
    pretendToBeVisual: true,
    resources,
    virtualConsole,
    beforeParse,
  });
  await new Promise((resolve) => window.addEventListener("load", resolve));
  for (let quiet = 0, seen = -1; quiet < 8; seen = requests + logs.length, await turn())
    quiet = seen === requests + logs.length ? quiet + 1 : 0;
  return { logs, window };
}
