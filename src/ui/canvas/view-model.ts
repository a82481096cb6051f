// What the canvas draws, worked out from the document. Nothing here is measured on screen.
import {
  type FunctionId,
  type Graph,
  type GraphNode,
  type NodeId,
  nodesIn,
  type Position,
} from "../../graph/document.ts";
import type { Slot } from "../../graph/edits.ts";
import { HEADER, type Metrics, metricsOf, ROW } from "../../graph/node-size.ts";
import { beforeReroutes } from "../../graph/pass-through.ts";
import { outputKinds, nameOf } from "../../graph/ports.ts";
import { type Row, rowsOf } from "../../graph/rows.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { type Look, lookOf } from "../base/appearance.ts";
import type { Point } from "../controls/popup.ts";

/** A node as drawn. While nothing that it shows changes, it stays the same object. */
export interface Card extends Metrics {
  readonly id: NodeId;
  readonly node: GraphNode;
  readonly title: string;
  readonly rows: readonly (Row & { readonly source?: string })[];
  readonly look: Look;
}

export interface Wire {
  readonly id: string;
  readonly source: NodeId;
  readonly target: NodeId;
  readonly slot: Slot;
  readonly start: Point;
  readonly end: Point;
  readonly look: Look;
  /** Whether it carries items one by one: to an "each" port, or spread. */
  readonly items: boolean;
  readonly active: boolean;
  /** Not a wire of the document: the target calls a function that refers to the source. */
  readonly implied?: boolean;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

const ORIGIN: Position = [0, 0];

export function cardsOf(
  graph: Graph,
  scope: FunctionId | undefined,
  before: ReadonlyMap<NodeId, Card>,
  catalogue: Catalogue,
): Map<NodeId, Card> {
  const nodes = nodesIn(graph, scope);
  // What a call or a reference shows depends on more than its own entry.
  const unchanged = (id: NodeId, node: GraphNode): Card | undefined =>
    before.get(id)?.node === node && node.type !== "call" && node.type !== "reference"
      ? before.get(id)
      : undefined;
  const titles = new Map(
    nodes.map(([id, node]) => [id, unchanged(id, node)?.title ?? nameOf(graph, node, catalogue)]),
  );
  const sourceOf = ({ filling }: Row): string | undefined =>
    filling && "from" in filling ? titles.get(beforeReroutes(graph, filling.from)) : undefined;
  const cards = nodes.map(([id, node]): [NodeId, Card] => {
    const old = unchanged(id, node);
    if (old?.rows.every((row) => row.source === sourceOf(row))) return [id, old];
    const [title, look] = [titles.get(id)!, lookOf(outputKinds(graph, id, catalogue))];
    const rows = rowsOf(graph, node, catalogue).map((row) => ({ ...row, source: sourceOf(row) }));
    return [id, { id, node, title, rows, look, ...metricsOf(node, rows.length) }];
  });
  return new Map(cards);
}

/** Whether two sets of cards differ in nothing but the values of their sliders and the like. */
export function sameOutline(a: ReadonlyMap<NodeId, Card>, b: ReadonlyMap<NodeId, Card>): boolean {
  if (a.size !== b.size) return false;
  for (const [id, { node }] of a) {
    const other = b.get(id)?.node;
    if (
      other !== node &&
      !(
        "value" in node &&
        other?.type === node.type &&
        other.group === node.group &&
        other.groupColor === node.groupColor
      )
    )
      return false;
  }
  return true;
}

/** The frame of each group, with room for its title. */
export function framesOf(graph: Graph, cards: ReadonlyMap<NodeId, Card>): Map<string, Box> {
  const frames = new Map<string, Box>();
  for (const card of cards.values()) {
    const { group } = card.node;
    if (!group) continue;
    const { left, top, right, bottom } = boxOf(graph, card);
    const box = { left: left - 16, top: top - 40, right: right + 16, bottom: bottom + 14 };
    frames.set(group, around([box, frames.get(group) ?? box]));
  }
  return frames;
}

export function boxOf(graph: Graph, card: Card): Box {
  const [left, top] = graph.layout[card.id] ?? ORIGIN;
  return { left, top, right: left + card.width, bottom: top + card.height };
}

export function around(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}

export function touches(a: Box, b: Box): boolean {
  return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left &&
    outer.right >= inner.right &&
    outer.top <= inner.top &&
    outer.bottom >= inner.bottom
  );
}

export function spanning(a: Point, b: Point): Box {
  return {
    left: Math.min(a.x, b.x),
    top: Math.min(a.y, b.y),
    right: Math.max(a.x, b.x),
    bottom: Math.max(a.y, b.y),
  };
}

export function outputPoint(graph: Graph, card: Card): Point {
  const { right, top } = boxOf(graph, card);
  return { x: right, y: top + HEADER / 2 };
}

export function inputPoint(graph: Graph, card: Card, row: number): Point {
  const { left, top } = boxOf(graph, card);
  return { x: left, y: top + card.rowsTop + (row + 0.5) * ROW };
}

export function slotKey({ node, port, index }: Slot): string {
  return JSON.stringify([node, port, index]);
}

/** The node at a point, or within a socket's reach of it, and the row there. */
export function hit(
  graph: Graph,
  cards: Iterable<Card>,
  { x, y }: Point,
): { card: Card; row?: Row } | undefined {
  const reach = 14;
  const card = [...cards].findLast((each) => {
    const { left, right, top, bottom } = boxOf(graph, each);
    return each.node.type !== "note" && x >= left - reach && x <= right + reach && y >= top && y <= bottom;
  });
  return card && { card, row: card.rows[Math.floor((y - boxOf(graph, card).top - card.rowsTop) / ROW)] };
}
