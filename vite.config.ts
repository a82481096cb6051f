import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let the built page work under any sub-path.
  base: "./",
  server: { host: "127.0.0.1" },
  worker: { format: "es" },
  build: { outDir: "dist/editor", target: "es2023" },
  test: { include: ["test/**/*.test.ts"], testTimeout: 60_000 },
});
