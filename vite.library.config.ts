import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  logLevel: "warn",
  // Bundled dependencies load faster. laz-perf and web-ifc must stay beside their WebAssembly.
  ssr: { noExternal: true, external: ["laz-perf", "web-ifc"] },
  build: {
    ssr: true,
    outDir: "dist/lib",
    target: "es2023",
    rolldownOptions: {
      input: { index: "src/index.ts", node: "src/node.ts", cli: "src/cli/main.ts" },
      checks: { ineffectiveDynamicImport: false },
    },
  },
});
