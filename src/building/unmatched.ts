import { quote } from "../fl/show.ts";
import { warn } from "../fl/warnings.ts";
import { listed } from "./plan/drawing.ts";

/** Warns of a name that matches nothing, and lists what it could have matched: `There are 'wall', 'slab'`. */
export function warnUnmatched(
  problem: (quoted: string) => string,
  name: string,
  present: readonly string[],
): void {
  warn(problem(quote(name)) + (present.length > 0 ? `. There are ${listed(present)}` : ""));
}
