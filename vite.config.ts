import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { bundlerFiles } from "./scripts/vite-bundler.js";
import { inlineScripts } from "./scripts/vite-inline-script.js";
import { serviceWorker } from "./scripts/vite-offline.js";
import { registryFile } from "./scripts/vite-registry.js";

export default defineConfig({
  base: "./",
  cacheDir: ".cache/vite",
  plugins: [react(), bundlerFiles(), inlineScripts(), registryFile(), serviceWorker()],
  build: {
    outDir: "dist/site",
    target: "es2023",
    reportCompressedSize: false,
    chunkSizeWarningLimit: 5000,
    rolldownOptions: {
      input: { index: "index.html", packlens: "src/client/index.ts" },
      preserveEntrySignatures: "allow-extension",
      checks: { pluginTimings: false },
      output: { entryFileNames: ({ name }) => (name === "packlens" ? "packlens.js" : "assets/[name]-[hash].js") },
    },
  },
});
