import type { NodeDefinition } from "./define-node.ts";

/** How a node is called in text, with its ports' names: `CYLINDER:<radius,height>:segments`. */
export function callForm({ name, inputs }: NodeDefinition): string {
  const brackets = inputs.map((ports) =>
    ports.length === 1 ? ports[0].name : `<${ports.map((each) => each.name).join(",")}>`,
  );
  return [name, ...brackets].join(":");
}

/** The definitions under each group, in the catalogue's order. */
export function byGroup(definitions: readonly NodeDefinition[]): Map<string, NodeDefinition[]> {
  const groups = new Map<string, NodeDefinition[]>(definitions.map(({ group }) => [group, []]));
  for (const definition of definitions) groups.get(definition.group)!.push(definition);
  return groups;
}
