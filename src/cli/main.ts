#!/usr/bin/env node
import { version } from "../../package.json";
import { messageOf, PlasmError } from "../fl/error.ts";
import { explainOverflow, setLimit } from "../fl/limits.ts";
import { suggestion } from "../program/suggest.ts";
import { type Arguments, assignment, parseArguments } from "./arguments.ts";
import { COMMANDS } from "./commands.ts";
import { guardStandardStreams } from "./standard-streams.ts";

const EVERYWHERE = "[--nodes PACK]... [--limit NAME=N]...";

const isHelp = (word: string): boolean => word === "--help" || word === "-h";

/** Broken before an option where it would be wider than a terminal. */
function usageOf(name: string): string {
  const lines = `plasmflow ${name} ${COMMANDS[name].usage}`.match(/\S.{0,72}(?= \[| -|$)/g)!;
  return lines.join("\n    ");
}

function help(names: readonly string[]): string {
  const entries = names.map((name) => `${usageOf(name)}\n  ${COMMANDS[name].summary}`);
  const notes = [
    "Every command takes [--nodes PACK]... to add the nodes of a file or a package,",
    "and [--limit NAME=N]... to raise a limit.",
    "-o picks the format by the extension.",
  ].join("\n");
  return [...entries, notes].join("\n\n");
}

function argumentsFor(name: string, words: readonly string[]): Arguments {
  try {
    return parseArguments(words, `${COMMANDS[name].usage} ${EVERYWHERE}`);
  } catch (error) {
    throw new PlasmError(`${messageOf(error)}\nUsage: ${usageOf(name)}`);
  }
}

async function main([name = "help", ...words]: readonly string[]): Promise<void> {
  if (name === "help" && words.length > 0) return main([words[0], "--help"]);
  if (name === "help" || isHelp(name)) return console.log(help(Object.keys(COMMANDS)));
  if (name === "--version" || name === "-v") return console.log(version);
  if (!Object.hasOwn(COMMANDS, name)) {
    const names = Object.keys(COMMANDS);
    throw new PlasmError(
      `there is no command ${name}.${suggestion(name, names)} The commands are: ${names.join(", ")}`,
    );
  }
  if (words.some(isHelp)) return console.log(help([name]));
  const args = argumentsFor(name, words);
  for (const [limit, value] of args.all("--limit").map((each) => assignment(each, "--limit")))
    setLimit(limit, Number(value));
  const [command, { catalogue }] = await Promise.all([
    COMMANDS[name].load(),
    import("../../nodes/catalogue.ts"),
  ]);
  const packs = args.all("--nodes");
  await command(
    args,
    packs.length > 0 ? await (await import("./packs/load.ts")).withNamedPacks(catalogue, packs) : catalogue,
  );
}

guardStandardStreams();

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(process.env.PLASMFLOW_DEBUG ? error : `plasmflow: ${messageOf(explainOverflow(error))}`);
  process.exitCode = 1;
});
