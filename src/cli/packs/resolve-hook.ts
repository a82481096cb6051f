// A pack's `import "plasmflow"` must reach the running copy of the library: shapes made by another copy would be of
// another class, and a pack may lie in a folder where none is installed.
import Module, { type ResolveHook } from "node:module";

/** A specifier with this prefix is resolved from the current folder, and not from ours. */
export const FROM_CURRENT_FOLDER = "plasmflow-pack:";

/** This runs from its source text on Node's loader thread, so it may use nothing outside itself. */
function hookFor(library: string, prefix: string, folder: string): ResolveHook {
  return (specifier, context, next) => {
    if (specifier === "plasmflow") return { url: library, shortCircuit: true };
    if (!specifier.startsWith(prefix)) return next(specifier, context);
    return next(specifier.slice(prefix.length), { ...context, parentURL: folder });
  };
}

/** `folder` is the address of the current folder. Call this before the file host is set, as the library sets its own. */
export async function shareLibrary(folder: string): Promise<void> {
  // The build puts this module in a folder beside the library's entry.
  const library = new URL(/* @vite-ignore */ "../node.js", import.meta.url).href;
  const settings = [library, FROM_CURRENT_FOLDER, folder] as const;
  const { registerHooks } = Module as { registerHooks?: (hooks: { resolve: ResolveHook }) => void };
  if (registerHooks) registerHooks({ resolve: hookFor(...settings) });
  else {
    const source = `export const resolve = (${String(hookFor)})(...${JSON.stringify(settings)});`;
    Module.register(`data:text/javascript,${encodeURIComponent(source)}`);
  }
  await import(/* @vite-ignore */ library);
}
