// Writes docs/nodes.md from the definitions. A test fails when the page is out of date.
import { writeFileSync } from "node:fs";
import { catalogue } from "../nodes/catalogue.ts";
import { referencePage } from "../src/program/reference.ts";

writeFileSync("docs/nodes.md", referencePage(catalogue.definitions));
