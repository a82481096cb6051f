// Where the wires of a scope run.
import type { Graph, NodeId } from "../../graph/document.ts";
import { HEADER } from "../../graph/node-size.ts";
import { reachable } from "../../program/topological-order.ts";
import { slotOf } from "../actions/wires.ts";
import type { Point } from "../controls/popup.ts";
import {
  type Box,
  boxOf,
  type Card,
  inputPoint,
  outputPoint,
  slotKey,
  spanning,
  touches,
  type Wire,
} from "./view-model.ts";

export function wiresOf(
  graph: Graph,
  cards: ReadonlyMap<NodeId, Card>,
  selection: ReadonlySet<NodeId>,
): Wire[] {
  return [...cards.values()].flatMap((card) =>
    card.rows.flatMap((row, at): Wire[] => {
      const from = row.filling && "from" in row.filling ? cards.get(row.filling.from) : undefined;
      if (!from) return [];
      const slot = slotOf(card.id, row);
      const wire: Wire = {
        id: slotKey(slot),
        source: from.id,
        target: card.id,
        slot,
        start: outputPoint(graph, from),
        end: inputPoint(graph, card, at),
        look: from.look,
        items: Boolean(row.filling?.each ?? row.filling?.spread),
        active: selection.has(from.id) || selection.has(card.id),
      };
      return [wire];
    }),
  );
}

/** A line to each call from every node that its function refers to, however deep inside. */
export function impliedWires(
  graph: Graph,
  cards: ReadonlyMap<NodeId, Card>,
  selection: ReadonlySet<NodeId>,
): Wire[] {
  const inside = new Map<string, string[]>(Object.keys(graph.functions).map((id) => [id, []]));
  if (inside.size === 0) return [];
  for (const node of Object.values(graph.nodes)) {
    const target = node.type === "call" ? node.function : node.type === "reference" ? node.node : undefined;
    if (target && node.scope) inside.get(node.scope)!.push(target);
  }
  return [...cards.values()].flatMap((card) => {
    if (card.node.type !== "call") return [];
    const { left, top } = boxOf(graph, card);
    return [...reachable([card.node.function], (id) => inside.get(id) ?? [])].flatMap((source): Wire[] => {
      const from = cards.get(source);
      if (!from || from === card) return [];
      const [slot, end] = [
        { node: card.id, port: `/${source}` },
        { x: left, y: top + HEADER / 2 },
      ];
      const active = selection.has(source) || selection.has(card.id);
      const style = { look: from.look, items: false, active, implied: true };
      return [
        { id: slotKey(slot), source, target: card.id, slot, start: outputPoint(graph, from), end, ...style },
      ];
    });
  });
}

/** The four control points of a wire's curve. */
export function curveOf({ start, end }: Pick<Wire, "start" | "end">): Point[] {
  const bend = Math.min(160, Math.max(24, Math.abs(end.x - start.x) / 2, Math.abs(end.y - start.y) / 6));
  return [start, { x: start.x + bend, y: start.y }, { x: end.x - bend, y: end.y }, end];
}

/** The wires that run through a box, the nearest to its middle first. */
export function wiresThrough(wires: Iterable<Wire>, box: Box): Wire[] {
  const [x, y] = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  const distance = (wire: Wire): number => {
    const curve = curveOf(wire);
    let least = Infinity;
    for (let t = 0.1; t < 0.9; t += 0.01) {
      const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      const along = (axis: "x" | "y"): number =>
        curve.reduce((sum, point, at) => sum + weights[at] * point[axis], 0);
      const point = { x: along("x"), y: along("y") };
      if (touches(box, spanning(point, point))) least = Math.min(least, Math.hypot(point.x - x, point.y - y));
    }
    return least;
  };
  return [...wires]
    .filter(({ start, end, implied }) => !implied && touches(box, spanning(start, end)))
    .map((wire) => ({ wire, away: distance(wire) }))
    .filter(({ away }) => away < Infinity)
    .sort((a, b) => a.away - b.away)
    .map(({ wire }) => wire);
}
