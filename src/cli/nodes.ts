import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { NodeDefinition } from "../program/define-node.ts";
import { byGroup, callForm } from "../program/reference.ts";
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

/** The node of that name, or else those that mention the word. */
function foundBy(word: string, catalogue: Catalogue): readonly NodeDefinition[] {
  const named = catalogue.find(SYMBOLS[word] ?? word);
  if (named) return [named];
  const found = catalogue.definitions.filter(({ name, title, group, summary }) =>
    fold(`${name} ${title} ${group} ${summary}`).includes(fold(word)),
  );
  if (found.length > 0) return found;
  throw new PlasmError(`no node mentions ${word}.${suggestion(word, catalogue.names())}`);
}

export async function listNodes(args: Arguments, catalogue: Catalogue): Promise<void> {
  const found = args.operands.length > 0 ? foundBy(args.operands[0], catalogue) : undefined;
  if (args.has("--json"))
    return console.log(
      JSON.stringify(
        (found ?? catalogue.definitions).map((each) => record(each, catalogue)),
        undefined,
        2,
      ),
    );
  if (found) return console.log(found.map(explained).join("\n\n"));
  const sections = [...byGroup(catalogue.definitions)].map(([group, definitions]) =>
    [group, ...definitions.map((each) => `  ${callForm(each).padEnd(44)}  ${each.title}`)].join("\n"),
  );
  console.log(sections.join("\n\n"));
}
