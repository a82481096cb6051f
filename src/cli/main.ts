#!/usr/bin/env node
import { version } from "../../package.json";
import { messageOf, PlasmError } from "../fl/error.ts";
import { explainOverflow, setLimit } from "../fl/limits.ts";
import { suggestion } from "../program/suggest.ts";
import { type Arguments, assignment, parseArguments } from "./arguments.ts";
import { COMMANDS } from "./commands.ts";

const EVERYWHERE = "[--limit NAME=N]...";

function help(names: readonly string[]): string {
  const entries = names.map(
    (name) => `  plasmflow ${name} ${COMMANDS[name].usage}\n      ${COMMANDS[name].summary}`,
  );
  return `Usage:\n${entries.join("\n")}\n\nEvery command takes ${EVERYWHERE} to raise a limit. -o picks the format by the extension.`;
}

function argumentsFor(name: string, words: readonly string[]): Arguments {
  try {
    return parseArguments(words, `${COMMANDS[name].usage} ${EVERYWHERE}`);
  } catch (error) {
    throw new PlasmError(`${messageOf(error)}\nUsage: plasmflow ${name} ${COMMANDS[name].usage}`);
  }
}

async function main([name = "help", ...words]: readonly string[]): Promise<void> {
  if (["help", "--help", "-h"].includes(name)) return console.log(help(Object.keys(COMMANDS)));
  if (name === "--version") return console.log(version);
  if (!Object.hasOwn(COMMANDS, name)) {
    const names = Object.keys(COMMANDS);
    throw new PlasmError(
      `there is no command ${name}.${suggestion(name, names)} The commands are: ${names.join(", ")}`,
    );
  }
  if (words.includes("--help")) return console.log(help([name]));
  const args = argumentsFor(name, words);
  for (const [limit, value] of args.all("--limit").map((each) => assignment(each, "--limit")))
    setLimit(limit, Number(value));
  await (
    await COMMANDS[name].load()
  )(args);
}

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(process.env.PLASMFLOW_DEBUG ? error : `plasmflow: ${messageOf(explainOverflow(error))}`);
  process.exitCode = 1;
});
