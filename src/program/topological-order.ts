// Topological order, by Tarjan's strongly connected components. Invariant: a component is complete only after every
// component that it depends on. Cost: O(V + E), and a sort within each cycle.

/** Items that all depend on each other. It is `cyclic` if there are several, or one that depends on itself. */
export interface Component<T> {
  readonly members: readonly T[];
  readonly cyclic: boolean;
}

/**
 * The strongly connected components of `items`, each after those that it depends on, and otherwise in the
 * given order. The search keeps its own stack, as a chain may be thousands long.
 */
export function components<T>(items: readonly T[], dependencies: (item: T) => readonly T[]): Component<T>[] {
  const position = new Map(items.map((item, index) => [item, index]));
  const byPosition = (a: number, b: number): number => a - b;
  const edges = items.map((item) => dependencies(item).flatMap((each) => position.get(each) ?? []));
  // 0 before a visit; Infinity once in a component.
  const low = new Float64Array(items.length);
  const open: number[] = [];
  const found: Component<T>[] = [];
  const visit = (node: number): { node: number; height: number; next: number } => {
    low[node] = open.push(node);
    return { node, height: open.length, next: 0 };
  };

  for (let root = 0; root < items.length; root++) {
    const path = low[root] === 0 ? [visit(root)] : [];
    while (path.length > 0) {
      const step = path[path.length - 1];
      const target = edges[step.node].at(step.next);
      if (target === undefined) {
        path.pop();
        if (low[step.node] < step.height) continue;
        const members = open.splice(step.height - 1).sort(byPosition);
        for (const member of members) low[member] = Infinity;
        const cyclic = members.length > 1 || edges[step.node].includes(step.node);
        found.push({ members: members.map((member) => items[member]), cyclic });
      } else if (low[target] === 0) path.push(visit(target));
      else {
        low[step.node] = Math.min(low[step.node], low[target]);
        step.next++;
      }
    }
  }
  return found;
}

export function topologicalOrder<T>(items: readonly T[], dependencies: (item: T) => readonly T[]): T[] {
  return components(items, dependencies).flatMap(({ members }) => members);
}

/** `roots` and all that they lead to. */
export function reachable<T>(roots: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const item of seen) for (const each of next(item)) seen.add(each);
  return seen;
}
