import { availableParallelism } from "node:os";
import { defineConfig, type Plugin } from "vitest/config";
import { lazyKernels } from "./scripts/lazy-kernels.ts";
import { leanThree } from "./scripts/lean-three.ts";
import { libraryForPacks } from "./scripts/library-for-packs.ts";
import { offline } from "./scripts/offline.ts";
import { sharedWorkers } from "./scripts/shared-workers.ts";
import { ADDRESS } from "./src/cli/address.ts";

// Lit and CodeMirror set styles from script, which needs 'unsafe-inline' for styles alone.
const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY.join("; ") } },
  ],
};

/** These run the built command line. `vitest --mode source` leaves them out, and so needs no build. */
const NEED_A_BUILD = ["test/cli/**", "test/docs.test.ts"];

export default defineConfig(({ mode }) => ({
  plugins: [sharedWorkers, lazyKernels, libraryForPacks, leanThree, contentSecurityPolicy, offline],
  // Relative addresses let the built page work under any sub-path.
  base: "./",
  server: { host: ADDRESS.host },
  preview: ADDRESS,
  build: {
    outDir: "dist/editor",
    target: "es2023",
    license: { fileName: "licences.md" },
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_, all, { hostType }) => (hostType === "html" ? all : []),
    },
    // The IFC reader is one module of this size. What loads at first is held by test/browser/weight.spec.ts.
    chunkSizeWarningLimit: 4000,
  },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: mode === "source" ? NEED_A_BUILD : [],
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
  },
}));
