import { catalogue } from "../nodes/catalogue.ts";
import { COMMANDS } from "../src/cli/commands.ts";
import * as library from "../src/node.ts";
import { callForm } from "../src/program/reference.ts";

export const SNAPSHOT = "test/fixtures/public-names.txt";

/** Every name that a user's program or graph may rely on, one to a line. */
export function publicNames(): string[] {
  return [
    ...catalogue.definitions.map((definition) => `node ${callForm(definition)}`),
    ...Object.keys(library).map((name) => `export ${name}`),
    ...Object.entries(COMMANDS).flatMap(([name, { usage }]) => [
      `command ${name}`,
      ...(usage.match(/(?<![\w-])--?[a-z][\w-]*/g) ?? []).map((flag) => `command ${name} ${flag}`),
    ]),
  ];
}
