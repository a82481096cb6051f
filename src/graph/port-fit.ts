// How well a value suits an input. The search, a wire dropped on a node and the offer of "each" all go by this.
import type { Catalogue } from "../program/catalogue.ts";
import { spine } from "../program/expression.ts";
import { intersects, type KindTree, kindsAmong } from "../program/kind-tree.ts";
import { reachable } from "../program/topological-order.ts";
import type { WireType } from "../program/types.ts";
import { needsIn } from "./copy.ts";
import { type Graph, isWaiting, type NodeId } from "./document.ts";
import { type Inline, inlineExpression } from "./inline.ts";
import type { Row } from "./rows.ts";

export interface Fit {
  /** The value goes in as it is. */
  readonly whole: boolean;
  /** It is a sequence whose items go in. */
  readonly items: boolean;
  /** 1 if the input is made for the value's role, -1 if it is made for another. */
  readonly affinity: -1 | 0 | 1;
}

export function fitOf(wanted: WireType, given: WireType): Fit {
  const [whole, roles] = [intersects(wanted, given), given.roles ?? []];
  const items = given.kinds.includes("sequence") && (!given.item || intersects(wanted, given.item));
  if (!wanted.roles) return { whole, items, affinity: 0 };
  if (wanted.roles.some((role) => roles.includes(role))) return { whole, items, affinity: 1 };
  return { whole, items, affinity: roles.length > 0 || wanted.needsRole ? -1 : 0 };
}

/** The roles of a node's value. Walls stay walls through a Translate or a function, which declare none. */
export function rolesOf(graph: Graph, id: NodeId, catalogue: Catalogue): string[] {
  const outputOf = (each: string): WireType | undefined => {
    const node = graph.nodes[each];
    return node?.type === "operation" ? catalogue.find(node.name)?.output : undefined;
  };
  const needs = needsIn(graph);
  const sources = reachable([id], (each) => {
    const output = outputOf(each);
    const isEnd = output && (output.roles !== undefined || output.kinds.join() === "number");
    return isEnd || !(each in graph.nodes || each in graph.functions) ? [] : needs(each);
  });
  return [...new Set([...sources].flatMap((each) => outputOf(each)?.roles ?? []))];
}

/** What a typed value is, as far as that shows without running it. */
export function inlineKinds(inline: Inline, catalogue: Catalogue): KindTree | undefined {
  if ("value" in inline) return kindsAmong([inline.value]);
  try {
    const { head, args } = spine(inlineExpression(inline, catalogue));
    if (head.kind === "sequence") return { kinds: ["sequence"] };
    const definition = head.kind === "library" ? catalogue.find(head.name) : undefined;
    return definition?.inputs.length === args.length ? definition.output : undefined;
  } catch {
    return undefined;
  }
}

const COST = { wired: 16, misfit: 12, typed: 4, role: 3, loose: 2, each: 1.5, axes: 1, waiting: -0.5 };

/** The row that suits a value best: one that takes it, a waiting or open one, one made for it, and an exact type before any. */
export function bestRow(rows: readonly Row[], given: WireType): Row | undefined {
  const cost = ({ filling, type, port }: Row): number => {
    const { whole, items, affinity } = fitOf(type, given);
    return (
      (whole ? 0 : items ? COST.each : COST.misfit) +
      (isWaiting(filling)
        ? COST.waiting
        : filling === undefined
          ? 0
          : "from" in filling
            ? COST.wired
            : COST.typed) -
      affinity * COST.role +
      (type.kinds.length > 2 ? COST.loose : 0) +
      // Axes take numbers too, but are seldom what a wire is for.
      (port === "axes" || port === "axis" ? COST.axes : 0)
    );
  };
  return rows.toSorted((a, b) => cost(a) - cost(b)).at(0);
}

/** The rows of a failed node that it should perhaps run for each item of, given what each row holds. */
export function rowsToRepeat<R extends Row>(rows: readonly R[], held: (row: R) => KindTree | undefined): R[] {
  const fits = rows.flatMap((row) => {
    const given = row.index === undefined && !row.filling?.each ? held(row) : undefined;
    return given ? [{ row, isList: given.kinds.join() === "sequence", ...fitOf(row.type, given) }] : [];
  });
  const lists = fits.filter(({ isList, items }) => isList && items);
  const refused = lists.filter(({ whole }) => !whole);
  if (refused.length > 0) return refused.map(({ row }) => row);
  // Inputs that take one number or several, as `axes` and `by` do, fail where one has several and the other one.
  const takesEither = ({ type }: Row): boolean => type.kinds.length === 2 && type.item !== undefined;
  const paired = lists.filter(({ row }) => takesEither(row));
  return paired.length === 1 && fits.filter(({ row }) => takesEither(row)).length > 1 ? [paired[0].row] : [];
}
