import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  logLevel: "warn",
  // Bundled dependencies load faster. But some must stay beside their WebAssembly, and BullMQ beside its drivers.
  ssr: { noExternal: true, external: ["bullmq", "ioredis", "laz-perf", "web-ifc"] },
  build: {
    ssr: true,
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
