// Adds today's public names to the snapshot. It never removes one: a released name must keep working.
import { readFileSync, writeFileSync } from "node:fs";
import { publicNames, SNAPSHOT } from "./public-names.ts";

const names = new Set([...readFileSync(SNAPSHOT, "utf8").split("\n").filter(Boolean), ...publicNames()]);
writeFileSync(SNAPSHOT, `${[...names].sort().join("\n")}\n`);
