import { onDemand } from "../../fl/on-demand.ts";
import { plural } from "../../fl/show.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { measure } from "../../geometry/hpc/measure.ts";
import type { Defects } from "../../geometry/modelling/repair/defects.ts";
import { type Fact, type Facts, figure } from "./facts.ts";

const kernel = onDemand(() => import("../../geometry/modelling/repair/defects.ts"));

/** Undefined unless the shape has faces, in 3-space. It may throw `Pending`. */
export function defectsIn(shape: Hpc): Defects | undefined {
  return shape.rn === 3 && shape.dim >= 2 ? kernel().defectsOf(shape) : undefined;
}

export function meshFacts(shape: Hpc): Facts {
  const { open, openings, crossings, fused } = defectsIn(shape)!;
  const along = (lines: Hpc): string => `along a length of ${figure(measure(lines))}`;
  const facts: Fact[] = [["Closed", open.isEmpty ? "yes" : "no"]];
  if (!open.isEmpty)
    facts.push(["Open", `${plural(open.cellCount, "edge")} in ${plural(openings, "outline")}`]);
  facts.push(["Crosses itself", crossings.isEmpty ? "no" : along(crossings)]);
  if (!fused.isEmpty) facts.push(["Crossed, now fused", along(fused)]);
  return { facts, hasDefects: ![open, crossings, fused].every(({ isEmpty }) => isEmpty) };
}
