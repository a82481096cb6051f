import { fstatSync, writeFileSync } from "node:fs";
import { writeFault } from "./files.ts";

/** Makes any output that is lost, as on a full disk, an error. A reader that has had enough, such as `head`, is none. */
export function guardStandardStreams(): void {
  const { stdout, stderr } = process;
  stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(0);
    console.error(`plasmflow: ${writeFault("the standard output", error).message}`);
    process.exit(1);
  });
  // There is nowhere left to say that a warning was lost, except in the exit status.
  stderr.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = 1;
  });
  if (!fstatSync(stdout.fd).isFile()) return;
  // Node's own stream for a file takes a partial write for a whole one, and so would cut the output short in silence.
  stdout._write = (chunk: Uint8Array, _encoding, done) => {
    try {
      writeFileSync(stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}
