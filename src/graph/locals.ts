import type { Definition } from "../program/expression.ts";
import { definitionComponents } from "../program/infer.ts";
import { reachable } from "../program/topological-order.ts";
import { fromClause } from "../program/traverse.ts";
import type { Graph } from "./document.ts";
import { isParameter } from "./parameters.ts";

type Users = ReadonlyMap<string, readonly string[]>;

/**
 * The definitions of one scope in order, each moved into the WHERE of its owner if nothing outside that uses it.
 * `users` has the nodes and functions that use each.
 */
export function nestLocals(all: readonly Definition[], graph: Graph, users: Users): Definition[] {
  const ids = new Set(all.map(({ id }) => id));
  const owners = new Map<string, string>();
  const isWithin = (id: string | undefined, owner: string): boolean =>
    id !== undefined && (id === owner || isWithin(owners.get(id), owner));

  for (const id of ids) {
    const node = graph.nodes[id];
    const { owner } = node ?? graph.functions[id];
    const isExposed = node && (isParameter(node) || node.type === "output");
    if (owner && owner in graph.nodes && ids.has(owner) && !isExposed && !isWithin(owner, id))
      owners.set(id, owner);
  }
  // One that has to come out takes with it what it uses.
  for (let size = -1; size !== owners.size;) {
    size = owners.size;
    for (const [id, owner] of owners) {
      if (!holdersOf(id, ids, graph, users).every((holder) => isWithin(holder, owner))) owners.delete(id);
    }
  }

  const hasLocals = new Set(owners.values());
  function ownedBy(owner: string | undefined): Definition[] {
    const own = all
      .filter(({ id }) => owners.get(id) === owner)
      .map((each) =>
        hasLocals.has(each.id)
          ? { ...each, value: fromClause({ brackets: [], locals: ownedBy(each.id), body: each.value }) }
          : each,
      );
    return definitionComponents(own).flatMap(({ members }) => members);
  }
  return ownedBy(undefined);
}

/** Of the definitions of a scope, those whose text mentions `id`; undefined for the scope's result or a statement. */
function holdersOf(
  id: string,
  definitions: ReadonlySet<string>,
  { nodes, functions }: Graph,
  users: Users,
): (string | undefined)[] {
  const home = (nodes[id] ?? functions[id]).scope;
  const outward = (user: string): readonly string[] => {
    const { scope } = nodes[user] ?? functions[user];
    if (scope !== home) return scope === undefined || user === home ? [] : [scope];
    return definitions.has(user) ? [] : users.get(user)!;
  };
  return [...reachable(users.get(id)!, outward)].flatMap((user) => {
    if (definitions.has(user)) return [user];
    return user === home || (nodes[user]?.type === "output" && nodes[user].scope === home) ? [undefined] : [];
  });
}
