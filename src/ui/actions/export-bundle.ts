import { usedLinks } from "../../graph/files.ts";
import { packBundle } from "../../storage/bundle.ts";
import { download, fileName } from "../base/download.ts";
import type { Session } from "../state/session.ts";

export function exportBundle({ editor: { graph, catalogue, notices }, files }: Session): Promise<void> {
  return files.attempt("Could not export the bundle", async () => {
    const links = usedLinks(graph, catalogue);
    const { parts, missing } = await packBundle(
      files.store,
      graph,
      links,
      fileName(graph.name, "graph.json"),
    );
    download(graph.name, "zip", await files.run("Packing the bundle", { type: "zip", parts }));
    notices.warn("These files are not in this browser, so the bundle lacks them", [
      ...new Set([...missing, ...files.missing]),
    ]);
  });
}
