import { dirname, resolve } from "node:path";
import type { Plugin } from "vite";

const WORKER = /(?<=new Worker\()new URL\("([^"]+)", import\.meta\.url\)/g;
/** The module through which Vite makes every `import()`. */
const IMPORTER = "\0vite/preload-helper.js";

/**
 * Builds the workers as further entries of the page's own bundle, so that what they share is fetched once.
 * By itself Vite bundles each worker apart, with its own copy of the kernel and of every format.
 */
export const sharedWorkers: Plugin = {
  name: "shared-workers",
  apply: "build",
  enforce: "pre",
  transform: {
    filter: { id: /\.ts$/, code: "new Worker(" },
    handler(code, importer) {
      return code.replace(WORKER, (_, path: string) => {
        const chunk = this.emitFile({ type: "chunk", id: resolve(dirname(importer), path) });
        return `import.meta.ROLLUP_FILE_URL_${chunk}`;
      });
    },
  },
  // Vite's own version needs a document, which a worker lacks.
  load: (id) =>
    id === IMPORTER ? 'export { loadPart as __vitePreload } from "/src/ui/offline/load-part.ts";' : undefined,
};
