import type { Graph, Settings } from "./document.ts";
import { parametersOf } from "./parameters.ts";

export function settingsOf(graph: Graph): Settings {
  return Object.fromEntries(parametersOf(graph).map(([id, { value }]) => [id, value]));
}

/**
 * The graph with its parameters set. A slider's range grows to hold its value. A setting is passed over if
 * its parameter has gone or is now of another type.
 */
export function withSettings(graph: Graph, settings: Settings): Graph {
  const changed = parametersOf(graph).flatMap(([id, node]) => {
    const value = settings[id];
    if (typeof value !== typeof node.value || value === node.value) return [];
    if (node.type === "color" && !String(value).startsWith("#")) return [];
    const range = node.type === "slider" && {
      min: Math.min(node.min, Number(value)),
      max: Math.max(node.max, Number(value)),
    };
    return [[id, { ...node, ...range, value }]];
  });
  return changed.length > 0 ? { ...graph, nodes: { ...graph.nodes, ...Object.fromEntries(changed) } } : graph;
}

/** A text that is equal for graphs with the same nodes, wherever they lie and whatever the graphs are called. */
export function contentKeyOf({ nodes, functions, files }: Graph): string {
  return JSON.stringify([nodes, functions, files]);
}
