import { execFileSync } from "node:child_process";
import { race, type Row } from "./compare.ts";
import { runCommand } from "./memory.ts";

export default async function* startup(): AsyncIterable<Row> {
  const node = (args: string[]) => () => execFileSync(process.execPath, args);
  const [ours, theirs] = await race([node(["dist/lib/cli.js", "eval", "1"]), node(["-e", ""])]);
  const { peak } = runCommand("eval", "1");
  yield {
    workload: "Start-up: plasmflow eval 1",
    peer: "bare node",
    ours,
    theirs,
    unit: "ms",
    target: 4,
    peak,
  };
}
