import type { EngineClient } from "../../engine/client.ts";
import type { ExportRequest } from "../../engine/exporting.ts";
import { PlasmError } from "../../fl/error.ts";
import { FORMATS } from "../../formats/writers.ts";
import type { DesignFacts } from "../../formats/io/write-options.ts";
import { type Graph, type NodeId, nodesIn } from "../../graph/document.ts";
import { nameOf } from "../../graph/ports.ts";
import { toProgram } from "../../graph/to-program.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { designFacts } from "../../program/design-facts.ts";
import { download } from "../base/download.ts";

/** Offers the values of some nodes as one file, and gives the writer's warnings. */
export async function downloadModel(
  engine: EngineClient,
  nodes: readonly NodeId[],
  request: ExportRequest,
  fileName = request.options.name,
): Promise<string[]> {
  const answer = await engine.ask("exported", nodes, request);
  if (!answer) throw new PlasmError("there is no result to write yet");
  download(fileName, FORMATS[request.format].extension, answer.file);
  return answer.warnings;
}

/** What a report says of a graph, with its outputs as they are now. */
export async function factsOf(
  engine: EngineClient,
  graph: Graph,
  catalogue: Catalogue,
): Promise<DesignFacts> {
  const outputs = nodesIn(graph, undefined)
    .filter(([, node]) => node.type === "output" && !node.main)
    .map(
      async ([id, node]) =>
        [
          nameOf(graph, node, catalogue),
          (await engine.ask("reported", id, undefined)) ?? "no value",
        ] as const,
    );
  return designFacts(toProgram(graph, catalogue), catalogue, await Promise.all(outputs));
}
