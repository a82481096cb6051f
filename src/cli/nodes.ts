import { catalogue } from "../../nodes/catalogue.ts";
import type { NodeDefinition } from "../program/define-node.ts";
import { byGroup, callForm } from "../program/reference.ts";
import type { Arguments } from "./arguments.ts";

function record(definition: NodeDefinition): object {
  const { name, aliases = [], title, group, summary, example, output } = definition;
  const inputs = definition.inputs.flatMap((ports, bracket) =>
    ports.map((port) => ({
      name: port.name,
      type: port.type.wanted,
      argument: bracket + 1,
      default: port.initial,
    })),
  );
  return {
    name,
    aliases,
    title,
    group,
    summary,
    call: callForm(definition),
    inputs,
    output: output.wanted,
    example,
  };
}

export async function listNodes(args: Arguments): Promise<void> {
  if (args.has("--json")) return console.log(JSON.stringify(catalogue.definitions.map(record), undefined, 2));
  const sections = [...byGroup(catalogue.definitions)].map(([group, definitions]) =>
    [group, ...definitions.map((each) => `  ${callForm(each).padEnd(44)}  ${each.title}`)].join("\n"),
  );
  console.log(sections.join("\n\n"));
}
