import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { PlasmError } from "../fl/error.ts";
import { ADDRESS } from "./address.ts";
import type { Arguments } from "./arguments.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

export async function edit(args: Arguments): Promise<void> {
  const given = args.one("--port") ?? String(ADDRESS.port);
  if (!/^\d{1,5}$/.test(given) || Number(given) > 65535)
    throw new PlasmError(`--port takes a number up to 65535, but got ${given}`);
  const files = pageFiles();
  const server = createServer((request, response) => void respond(files, request, response));
  try {
    await once(server.listen(Number(given), ADDRESS.host), "listening");
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "is in use" : "cannot be opened";
    throw new PlasmError(`port ${given} ${cause}. Choose another with --port`);
  }
  console.log(
    `PlasmFlow is at http://${ADDRESS.host}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`,
  );
}

/** The built page's files by address. Nothing else is ever served, whatever a request says. */
function pageFiles(): Map<string, string> {
  const here = dirname(fileURLToPath(import.meta.url));
  const root = ["../editor", "../../editor"]
    .map((path) => join(here, path))
    .find((path) => existsSync(join(path, "index.html")));
  if (!root) throw new PlasmError("the page is not built. Run npm run build");
  const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(root, name)).isFile(),
  );
  return new Map([
    ["/", join(root, "index.html")],
    ...names.map((name) => [encodeURI(`/${name.replaceAll(sep, "/")}`), join(root, name)] as const),
  ]);
}

async function respond(
  files: ReadonlyMap<string, string>,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD")
    return void response.writeHead(405, { allow: "GET, HEAD" }).end();
  const path = files.get(request.url!.split("?")[0]);
  const body = path && (await readFile(path).catch(() => undefined));
  if (!body) return void response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  const type = TYPES[extname(path)] ?? "application/octet-stream";
  response
    .writeHead(200, {
      "content-type": type,
      // An asset's name holds its digest. The page and its workers share some, and fetch them once.
      "cache-control": request.url!.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
      "x-content-type-options": "nosniff",
    })
    .end(body);
}
