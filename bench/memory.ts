// Peak resident memory, in megabytes.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const megabytes = (kibibytes: number): number => (kibibytes * 1024) / 1e6;

function statusOf(pid: string): { pid: string; parent?: string; peak: number } {
  try {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    return {
      pid,
      parent: /^PPid:\s*(\d+)/m.exec(status)?.[1],
      peak: Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? 0),
    };
  } catch {
    // It has ended since the folder was listed.
    return { pid, peak: 0 };
  }
}

/**
 * The peak of this process since the last call, or of a larger one that runs under it, such as a browser's page.
 * Only Linux can tell that; elsewhere it is this process's peak so far.
 */
export function takePeak(): number {
  if (!existsSync("/proc/self/clear_refs")) return megabytes(process.resourceUsage().maxRSS);
  const all = readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .map(statusOf);
  const family = [statusOf(String(process.pid))];
  for (const { pid } of family) family.push(...all.filter(({ parent }) => parent === pid));
  writeFileSync("/proc/self/clear_refs", "5");
  return megabytes(Math.max(...family.map(({ peak }) => peak)));
}

const REPORT =
  "data:text/javascript,process.on('exit',()=>console.log(JSON.stringify(process.resourceUsage())))";

/** Runs the built command line, and gives what it printed and what it used. */
export function runCommand(...words: string[]): { output: string; peak: number; cpu: number } {
  const options = { stdio: "pipe", encoding: "utf8" } as const;
  const output = execFileSync(process.execPath, ["--import", REPORT, "dist/lib/cli.js", ...words], options);
  const usage: NodeJS.ResourceUsage = JSON.parse(output.trim().split("\n").at(-1)!);
  return { output, peak: megabytes(usage.maxRSS), cpu: (usage.userCPUTime + usage.systemCPUTime) / 1000 };
}
