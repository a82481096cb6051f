import { PlasmError } from "../../fl/error.ts";

/** Every `import()` of the built page and its workers goes through this: see scripts/shared-workers.ts. */
export async function loadPart<Part>(load: () => Promise<Part>): Promise<Part> {
  try {
    return await load();
  } catch (error) {
    // A browser reports a failed fetch so, and may not try that address again until the page is reloaded.
    if (!(error instanceof TypeError) || !/module/i.test(error.message)) throw error;
    throw new PlasmError(
      "a part of PlasmFlow did not load. Check the connection and reload the page; your work is kept",
    );
  }
}
