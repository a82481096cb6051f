import type { Cloud } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import type { OpenFolder } from "../../io/file-host.ts";
import { readPotree1 } from "./version1.ts";
import { readPotree2 } from "./version2.ts";

/** It may throw `Pending`. */
export function readPotree(folder: OpenFolder): Cloud {
  if (folder.file("metadata.json")) return readPotree2(folder);
  if (folder.file("cloud.js")) return readPotree1(folder);
  throw new PlasmError("expected a Potree folder, but it has neither metadata.json nor cloud.js");
}
