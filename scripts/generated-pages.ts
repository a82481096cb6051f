// The pages of the manual that are written from the code.
import { catalogue } from "../nodes/catalogue.ts";
import { LIMITS } from "../src/fl/limits.ts";
import { plural } from "../src/fl/show.ts";
import type { NodeDefinition } from "../src/program/define-node.ts";
import { byGroup, callForm } from "../src/program/reference.ts";

const page = (paragraphs: string[]): string => `${paragraphs.join("\n\n")}\n`;

function entry(definition: NodeDefinition): string[] {
  const { name, aliases = [], title, summary, inputs, output, example } = definition;
  const ports = inputs.flat().map((port) => `\`${port.name}\`: ${port.type.wanted}`);
  const takes = ports.length > 0 ? `Takes ${ports.join("; ")}. ` : "";
  const plain = (text: string): string => text.replace(/[<*\\]/g, "\\$&");
  return [
    `### ${title} (${[name, ...aliases].join(", ")})`,
    `\`${callForm(definition)}\`: ${plain(summary)}`,
    plain(`${takes}Gives ${output.wanted}.`),
    `\`\`\`psm\n${example}\n\`\`\``,
  ];
}

function nodes(): string {
  const groups = [...byGroup(catalogue.definitions)];
  const heading = (group: string): string => group[0].toUpperCase() + group.slice(1);
  return page([
    "# Nodes",
    "`npm run docs` writes this page from the definitions in `nodes/`.",
    groups.map(([group]) => `[${heading(group)}](#${group})`).join(" · "),
    ...groups.flatMap(([group, members]) => [`## ${heading(group)}`, ...members.flatMap(entry)]),
  ]);
}

function limits(): string {
  const rows = Object.entries(LIMITS).map(
    ([name, { value, counts }]) => `| \`${name}\` | ${plural(value, counts, counts)} |`,
  );
  return page([
    "# Limits",
    "A size past one of these is refused with an error that names the limit. Raise one with `--limit NAME=N` on the\n" +
      'command line, `setLimit("NAME", N)` in code, or **File › Limits** in the editor. The editor keeps them in the\n' +
      "browser, never in a graph or a link, and has [limits of its own on what it draws](viewport.md#limits).",
    ["| Name | At most |", "| --- | --- |", ...rows].join("\n"),
    "A repeated part is shared, so a billion copies of a cube can be measured and moved. They meet a limit where they\n" +
      "must be copied out, as by `MAP` or `UKPOL`. Likewise `contents` counts a shared sequence each time that it is\n" +
      "printed, added or read as points. It also bounds all that one `AA` makes and keeps, with a cell as five items.",
    "Under Node, work that is within every limit but would fill the heap is refused too. Raise that limit with\n" +
      "`NODE_OPTIONS=--max-old-space-size=MB`. A browser does not tell how full its heap is. Time has no limit: use Stop.",
    "`npm run test:limits` blows up each argument of each node, and lists what crashes in 512 MB or takes over 5 seconds.",
    "`npm run docs` writes this page from `src/fl/limits.ts`.",
  ]);
}

export const GENERATED_PAGES = { "docs/nodes.md": nodes(), "docs/limits.md": limits() };
