// The `index` command.
import { settle } from "../fl/pending.ts";
import { plural } from "../fl/show.ts";
import { openCloud } from "../formats/load/clouds.ts";
import { writePotree } from "../formats/clouds/potree/write.ts";
import { diskHost, folderWriter } from "../formats/io/disk-host.ts";
import { setFileHost } from "../formats/io/file-host.ts";
import type { Arguments } from "./arguments.ts";

export async function indexFile(args: Arguments): Promise<void> {
  const [path] = args.operands;
  const folder = args.one("-o") ?? `${path.replace(/(\.copc)?\.\w+$|[\\/]+$/, "")}.potree`;
  setFileHost(diskHost());
  const cloud = await settle(() => openCloud(path, { columns: args.one("--columns") }));
  const { points, nodes } = await writePotree(cloud, folderWriter(folder), {
    onProgress: progressBar(),
  });
  console.log(`${folder}: ${plural(points, "point")} in ${plural(nodes, "node")}`);
}

/** Redraws one line on a terminal, and clears it at the end. A log gets a line for each tenth. */
function progressBar(): (fraction: number) => void {
  const { stderr } = process;
  const step = stderr.isTTY ? 1 : 10;
  let shown = stderr.isTTY ? -1 : 0;
  return (fraction) => {
    const percent = step * Math.floor((100 * fraction) / step);
    if (percent <= shown) return;
    shown = percent;
    const bar = fraction < 1 ? `Indexing [${"#".repeat(percent * 0.3).padEnd(30, ".")}] ${percent}%` : "";
    stderr.write(stderr.isTTY ? `\r\x1b[K${bar}` : bar && `${bar}\n`);
  };
}
