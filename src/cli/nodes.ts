import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { NodeDefinition } from "../program/define-node.ts";
import { byGroup, callForm } from "../program/reference.ts";
import { findNodes } from "../program/search/find-nodes.ts";
import { suggestion } from "../program/suggest.ts";
import { fold, SYMBOLS } from "../program/tokens.ts";
import type { Arguments } from "./arguments.ts";

function record(definition: NodeDefinition, catalogue: Catalogue): object {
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
    pack: catalogue.packOf(name)?.name,
  };
}

function explained(definition: NodeDefinition): string {
  const { title, summary, inputs, output, example } = definition;
  const ports = inputs.flat().map((port) => `${port.name}: ${port.type.wanted}`);
  const lines = [`${title}. ${summary}`, ...ports, `Gives ${output.wanted}. Example: ${example}`];
  return [callForm(definition), ...lines].join("\n  ");
}

/** How many of the nodes found are explained in full. The others get a line each. */
const EXPLAINED = 3;

function listed(definition: NodeDefinition): string {
  return `  ${callForm(definition).padEnd(44)}  ${definition.title}`;
}

/** What the search finds. A name in capitals gives just its node; `offset` also gives those that rank above OFFSET. */
function foundBy(words: string, catalogue: Catalogue): readonly NodeDefinition[] {
  const named = catalogue.find(SYMBOLS[words] ?? words);
  if (named && words === fold(words)) return [named];
  const found = findNodes(catalogue, words);
  if (named) return [...new Set([...found.slice(0, found.indexOf(named) + 1), named])];
  if (found.length > 0) return found;
  throw new PlasmError(`no node mentions ${words}.${suggestion(words, catalogue.names())}`);
}

export async function listNodes(args: Arguments, catalogue: Catalogue): Promise<void> {
  const found = args.operands.length > 0 ? foundBy(args.operands.join(" "), catalogue) : undefined;
  if (args.has("--json"))
    return console.log(
      JSON.stringify(
        (found ?? catalogue.definitions).map((each) => record(each, catalogue)),
        undefined,
        2,
      ),
    );
  if (found) {
    const others =
      found.length > EXPLAINED ? [["Also", ...found.slice(EXPLAINED).map(listed)].join("\n")] : [];
    return console.log([...found.slice(0, EXPLAINED).map(explained), ...others].join("\n\n"));
  }
  const sections = [...byGroup(catalogue.definitions)].map(([group, definitions]) =>
    [group, ...definitions.map(listed)].join("\n"),
  );
  console.log(sections.join("\n\n"));
}
