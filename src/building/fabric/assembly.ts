// Puts parts into storeys, and finds them again.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit, LIMITS } from "../../fl/limits.ts";
import { quote } from "../../fl/show.ts";
import { warn } from "../../fl/warnings.ts";
import { changeElements, isElement } from "../../geometry/hpc/elements.ts";
import { Hpc } from "../../geometry/hpc/hpc.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { KEY } from "../../geometry/hpc/properties.ts";
import { gather, occurrences } from "../../geometry/hpc/walk.ts";
import { textAt } from "../elements.ts";
import { listed } from "../plan/drawing.ts";
import { isCalled } from "../plan/rooms.ts";
import { recipeOf } from "../recipe.ts";
import { rounded, placementAt } from "../../geometry/maths/vector2.ts";

export function storey(parts: Hpc, name: string, elevation: number): Hpc {
  return parts.tagged(new Map([[KEY.storey, name]])).placed(placementAt([0, 0], [1, 0], elevation));
}

const STACKED_KINDS = new Set(["wall", "column", "slab"]);

/** Warns if a floor's walls or columns reach into what is stacked on them. A stair may rise through a void. */
function warnIfTooLow(floor: Hpc, height: number): void {
  let [bottom, top, highest] = [Infinity, -Infinity, ""];
  for (const { part, map } of occurrences(floor, isElement)) {
    const kind = part.form.kind === "tagged" ? (textAt(part.form.properties, KEY.kind) ?? "") : "";
    const depth = recipeOf(part)?.wall?.height ?? recipeOf(part)?.extrusion?.depth;
    if (!STACKED_KINDS.has(kind) || depth === undefined) continue;
    const ends = [0, depth].map((z) => map.shift[2] + map.linear[2 * map.n + 2] * z);
    bottom = Math.min(bottom, ...ends);
    if (kind !== "slab" && Math.max(...ends) > top) [top, highest] = [Math.max(...ends), kind];
  }
  if (top - bottom <= height * (1 + 1e-9)) return;
  const from = bottom < 0 ? ` from ${rounded(bottom)} m` : "";
  warn(
    `the storeys overlap: they are ${rounded(height)} m apart, but a floor reaches${from} to the top of its ` +
      `${highest}s at ${rounded(top)} m. Make the height at least ${rounded(top - bottom)}`,
  );
}

/** Storey 1 is at z = 0. All the storeys share one floor. */
export function stackStoreys(floor: Hpc, count: number, height: number, first: number): Hpc {
  checkLimit("parts", count);
  if (count > 1 && floor.leafCount <= LIMITS.parts.value) warnIfTooLow(floor, height);
  return gather(
    upTo(count).map((at) => storey(floor, `Storey ${first + at}`, (first + at - 1) * height)),
    3,
  );
}

/** The elements whose kind, material, storey or name is one of the words. */
export function pickParts(building: Hpc, words: readonly string[]): Hpc {
  const present = new Set<string>();
  const unmet = new Set(words);
  const picked = changeElements(building, ({ part, properties }) => {
    const own = [KEY.kind, KEY.madeOf, KEY.storey, KEY.name].flatMap((key) => textAt(properties, key) ?? []);
    const met = words.filter((word) => own.some((text) => isCalled(text, word)));
    for (const text of own.slice(0, 2)) present.add(text);
    for (const word of met) unmet.delete(word);
    return met.length > 0 ? part : Hpc.empty(part.rn);
  });
  if (building.isEmpty || unmet.size === 0) return picked;
  const others = present.size > 0 ? `. There are ${listed([...present])}` : "";
  throw new PlasmError(`no part has the kind, material, storey or name ${quote([...unmet][0])}${others}`);
}
