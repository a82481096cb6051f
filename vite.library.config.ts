import { basename, resolve } from "node:path";
import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  logLevel: "warn",
  // Bundled dependencies load faster. But some must stay beside their WebAssembly, BullMQ beside its drivers and esbuild beside its program.
  ssr: { noExternal: true, external: ["bullmq", "esbuild", "ioredis", "laz-perf", "web-ifc"] },
  // The same chunks serve Node and, through a user's bundler, a browser.
  resolve: {
    alias: {
      fflate: "fflate/browser",
      fontkit: resolve("node_modules/fontkit/dist/browser/index.js"),
      // What fontkit imports would otherwise read its tables from files that are not bundled.
      "#binary-trie": resolve("node_modules/unicode-properties/binaryTrie.browser.js"),
      "#zlib": resolve("node_modules/unicode-trie/lib/zlib/browser.js"),
    },
  },
  experimental: {
    renderBuiltUrl: (file) => ({ runtime: `new URL("./${basename(file)}", import.meta.url).href` }),
  },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    license: { fileName: "licences.md" },
    outDir: "dist/lib",
    target: "es2023",
    rolldownOptions: {
      input: {
        index: "src/index.ts",
        node: "src/node.ts",
        cli: "src/cli/main.ts",
        thread: "src/cli/explore/thread.ts",
      },
      checks: { ineffectiveDynamicImport: false },
    },
  },
});
