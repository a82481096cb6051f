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

/** The node reference, as Markdown. */
export function referencePage(definitions: readonly NodeDefinition[]): string {
  const groups = [...byGroup(definitions)];
  const heading = (group: string): string => group[0].toUpperCase() + group.slice(1);
  const contents = groups.map(([group]) => `[${heading(group)}](#${group})`).join(" · ");
  const sections = groups.flatMap(([group, members]) => [`## ${heading(group)}`, ...members.map(entry)]);
  const source = "`npm run docs` writes this page from the definitions in `nodes/`.";
  return `${["# Nodes", source, contents, ...sections].join("\n\n")}\n`;
}

function entry(definition: NodeDefinition): string {
  const { name, aliases = [], title, summary, inputs, output, example } = definition;
  const ports = inputs.flat().map((port) => `\`${port.name}\`: ${port.type.wanted}`);
  const takes = ports.length > 0 ? `Takes ${ports.join("; ")}. ` : "";
  return [
    `### ${title} (${[name, ...aliases].join(", ")})`,
    `\`${callForm(definition)}\`: ${summary.replace(/[<*\\]/g, "\\$&")}`,
    `${takes}Gives ${output.wanted}.`,
    `\`\`\`psm\n${example}\n\`\`\``,
  ].join("\n\n");
}
