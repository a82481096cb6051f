import { spawn } from "node:child_process";
import { once } from "node:events";

/** Runs `work` with the name of a virtual X display. On Linux, Firefox has no WebGL without one, and WebKitGTK no window. */
export async function withDisplay(work: (display: string) => Promise<void>): Promise<void> {
  const server = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const [number] = await once(server.stdout, "data");
    await work(`:${String(number).trim()}`);
  } finally {
    server.kill();
  }
}
