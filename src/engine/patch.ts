import type { Graph, GraphFunction, GraphNode } from "../graph/document.ts";

/** What differs between two graphs, by id; null where it is gone. */
export interface Patch {
  readonly nodes: Readonly<Record<string, GraphNode | null>>;
  readonly functions: Readonly<Record<string, GraphFunction | null>>;
  /** All of the links, if any of them differs. */
  readonly files?: Graph["files"];
}

export const EMPTY_PATCH: Patch = { nodes: {}, functions: {} };

function differences<T>(
  before: Readonly<Record<string, T>>,
  after: Readonly<Record<string, T>>,
): Record<string, T | null> {
  const changes: Record<string, T | null> = {};
  if (before === after) return changes;
  for (const id in before) if (!(id in after)) changes[id] = null;
  for (const id in after) {
    if (before[id] !== after[id] && JSON.stringify(before[id]) !== JSON.stringify(after[id]))
      changes[id] = after[id];
  }
  return changes;
}

export function patchBetween(before: Graph, after: Graph): Patch {
  return {
    nodes: differences(before.nodes, after.nodes),
    functions: differences(before.functions, after.functions),
    ...(JSON.stringify(before.files ?? {}) !== JSON.stringify(after.files ?? {}) && {
      files: after.files ?? {},
    }),
  };
}

/** One patch with the effect of both, in order. */
export function mergePatches(first: Patch, second: Patch): Patch {
  const files = second.files ?? first.files;
  return {
    nodes: { ...first.nodes, ...second.nodes },
    functions: { ...first.functions, ...second.functions },
    ...(files && { files }),
  };
}

export function isEmptyPatch({ nodes, functions, files }: Patch): boolean {
  return !files && Object.keys(nodes).length + Object.keys(functions).length === 0;
}

export function patched(graph: Graph, patch: Patch): Graph {
  const merge = <T>(
    all: Readonly<Record<string, T>>,
    changes: Readonly<Record<string, T | null>>,
  ): Record<string, T> => {
    const merged = { ...all };
    for (const [id, each] of Object.entries(changes)) {
      if (each === null) delete merged[id];
      else merged[id] = each;
    }
    return merged;
  };
  return {
    ...graph,
    nodes: merge(graph.nodes, patch.nodes),
    functions: merge(graph.functions, patch.functions),
    ...(patch.files && { files: patch.files }),
  };
}

const COSMETIC_FIELDS = {
  label: undefined,
  comment: undefined,
  owner: undefined,
  group: undefined,
  groupColor: undefined,
  preview: undefined,
};

/** The ids in a patch whose meaning has changed: a new label or comment needs no recomputation. */
export function changedIds(before: Graph, after: Graph, { nodes, functions }: Patch): string[] {
  const meaning = (graph: Graph, id: string): string | undefined => {
    const each = graph.nodes[id] ?? graph.functions[id];
    if (!each || ("type" in each && each.type === "note")) return undefined;
    return JSON.stringify({ ...each, ...COSMETIC_FIELDS });
  };
  return Object.keys({ ...nodes, ...functions }).filter((id) => meaning(before, id) !== meaning(after, id));
}
