// Runs the built command line, so `npm run build` comes first.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll } from "vitest";

export const CLI = resolve("dist/lib/cli.js");

/** A user's folder in which "plasmflow" is installed. It is removed after the file's tests. */
export function project() {
  const folder = mkdtempSync(join(tmpdir(), "plasmflow-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules", "plasmflow"), "junction");
  afterAll(() => rmSync(folder, { recursive: true }));
  const node = (...args) =>
    new Promise((done) =>
      execFile(process.execPath, args, { cwd: folder, maxBuffer: 1 << 26 }, (error, out, err) =>
        done({ status: error?.code ?? 0, out, err }),
      ),
    );
  function write(name, content) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return name;
  }
  return { folder, node, write, plasmflow: (...args) => node(CLI, ...args) };
}
