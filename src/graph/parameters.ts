import type { SliderRange } from "../program/expression.ts";
import {
  type Graph,
  type GraphNode,
  hasWaitingInput,
  type NodeId,
  type NodeOf,
  nodesIn,
  wiredInto,
} from "./document.ts";

export type ParameterNode = NodeOf<"slider" | "number" | "toggle" | "text" | "color">;

export function isParameter(node: GraphNode): node is ParameterNode {
  return (
    node.scope === undefined && (node.type === "slider" || ("parameter" in node && node.parameter === true))
  );
}

export function parametersOf(graph: Graph): [NodeId, ParameterNode][] {
  return nodesIn(graph, undefined).filter((entry): entry is [NodeId, ParameterNode] => isParameter(entry[1]));
}

/**
 * The node that gives a scope's result: its main Output, or else its first.
 * At the top level with no Output, it is the newest node that feeds no other and takes some input.
 */
export function resultNode(graph: Graph, scope?: string): NodeId | undefined {
  const nodes = nodesIn(graph, scope);
  const outputs = nodes.filter(([, node]) => node.type === "output");
  const output = outputs.find(([, node]) => node.type === "output" && node.main) ?? outputs.at(0);
  if (output || scope !== undefined) return output?.[0];
  const used = new Set(
    Object.values(graph.nodes).flatMap((node) => (node.type === "reference" ? node.node : wiredInto(node))),
  );
  const ends = nodes.filter(([id, node]) => !used.has(id) && node.type !== "note");
  const wired = ends.findLast(([, node]) => wiredInto(node).length > 0 || hasWaitingInput(node));
  return (wired ?? ends.findLast(([, node]) => !isParameter(node)) ?? ends.at(-1))?.[0];
}

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** The nearest value that the slider can take. Steps count from its minimum, and show no rounding error. */
export function snap(value: number, { min, max, step }: SliderRange): number {
  const clamped = Math.min(max, Math.max(min, value));
  if (!step) return clamped;
  const steps = Math.min(Math.round((clamped - min) / step), Math.floor((max - min) / step + 1e-9));
  return Number((min + steps * step).toFixed(Math.min(100, Math.max(decimalsOf(min), decimalsOf(step)))));
}
