// Which entries of the palette can take the loose end of a wire, and in what order.
import { KINDS } from "../../fl/value.ts";
import { fitOf } from "../../graph/port-fit.ts";
import type { WireType } from "../../program/types.ts";
import { RECIPES } from "../actions/recipes.ts";
import { rowAt, wireTypeOf } from "../actions/wires.ts";
import { groupsOf } from "../base/appearance.ts";
import type { Loose } from "../state/editor.ts";
import type { Session } from "../state/session.ts";
import type { Entry } from "./entries.ts";

/** What most models start from, by PLaSM name or by title. These come first. */
const COMMON = [
  ..."Slider CUBOID CYLINDER BALL T R S STRUCT COLOR UNION DIFFERENCE".split(" "),
  ..."EXTRUDEREGION LOFT ARRAYLINEAR ARRAYGRID ARRAYPOLAR RECTANGLE".split(" "),
  ...RECIPES.map(({ title }) => title),
  ..."List Formula AA MAP Output Note".split(" "),
];

export function commonness({ names, title }: Entry): number {
  const index = COMMON.indexOf(names.at(0) ?? title);
  return index < 0 ? COMMON.length : index;
}

/** One way to join the wire to an entry. `end` is the entry's side of it. */
interface Connection {
  readonly end: WireType;
  readonly whole: boolean;
  readonly affinity: number;
}

function connectionsFor(session: Session, wire: Loose): (entry: Entry) => Connection[] {
  const { graph, catalogue } = session.editor;
  if ("from" in wire) {
    const given = wireTypeOf(session, graph, wire.from);
    return ({ takes }) =>
      takes.map((end) => ({ end, ...fitOf(end, given) })).filter(({ whole, items }) => whole || items);
  }
  const row = rowAt(graph, wire.slot, catalogue);
  return ({ gives: end }) => {
    const fit = row && fitOf(row.type, end);
    return fit && (fit.whole || (fit.items && row.index !== undefined)) ? [{ end, ...fit }] : [];
  };
}

/** Those made for the wire's role come first, then common ones, those made for its kind, and the rest. */
export function forWire(session: Session, entries: readonly Entry[], wire: Loose): Entry[] {
  const [jointsOf, groups] = [connectionsFor(session, wire), groupsOf(entries)];
  const looseness = ({ end, whole }: Connection): number => (end.kinds.length > 2 ? 1 : whole ? 0 : 2);
  return entries
    .flatMap((entry) => {
      const joints = jointsOf(entry);
      const affinity = Math.max(...joints.map((joint) => joint.affinity));
      const takesAnything = joints.every(({ end }) => end.kinds.length === KINDS.length);
      return joints.length > 0
        ? [{ ...entry, affinity, takesAnything, looseness: Math.min(...joints.map(looseness)) }]
        : [];
    })
    .sort(
      (a, b) =>
        b.affinity - a.affinity ||
        commonness(a) - commonness(b) ||
        a.looseness - b.looseness ||
        groups.indexOf(a.group) - groups.indexOf(b.group),
    );
}
