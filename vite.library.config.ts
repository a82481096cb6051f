import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  logLevel: "warn",
  // Bundled dependencies load faster, and leave the package with none to install.
  ssr: { noExternal: true },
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
