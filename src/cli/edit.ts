import { once } from "node:events";
import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf, PlasmError } from "../fl/error.ts";
import { type Catalogue, PACK_LIST } from "../program/catalogue.ts";
import { ADDRESS } from "./address.ts";
import type { Arguments } from "./arguments.ts";
import { writeAtomically, writeFault } from "./files.ts";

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

type Packs = (recover?: (error: unknown) => string) => Promise<Map<string, string>>;

/** Gives the content of an address, or nothing. */
type Site = (address: string) => Promise<string | Buffer | undefined>;

export async function edit(args: Arguments, { packs }: Catalogue): Promise<void> {
  const bundle: Packs = async (recover) =>
    packs.length > 0 ? (await import("./packs/page-files.ts")).packFiles(packs, recover) : new Map();
  if (args.has("-o")) return writeSite(args.one("-o")!, await bundle());
  const given = args.one("--port") ?? String(ADDRESS.port);
  if (!/^\d{1,5}$/.test(given) || Number(given) > 65535)
    throw new PlasmError(`--port takes a number up to 65535, but got ${given}`);
  const site = await siteWith(bundle);
  const server = createServer((request, response) => void respond(site, request, response));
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

async function writeSite(folder: string, packFiles: ReadonlyMap<string, string>): Promise<void> {
  const root = pageFolder();
  try {
    if (existsSync(folder) && readdirSync(folder).length > 0 && !existsSync(join(folder, PACK_LIST)))
      throw new Error("it holds other files. Choose an empty folder");
    cpSync(root, folder, { recursive: true });
  } catch (error) {
    throw writeFault(folder, error);
  }
  for (const [path, content] of packFiles) await writeAtomically(join(folder, path), content);
  console.log(`${folder}: the editor, for any static host to serve`);
}

/** The built page and the packs. Nothing else is ever served, whatever a request says. */
async function siteWith(bundle: Packs): Promise<Site> {
  const [files, packFiles] = [pageFiles(), await bundle()];
  return async (address) => {
    const path = address.slice(1);
    // Each load of the page bundles the packs again, so that an author sees a change by reloading.
    if (path === PACK_LIST) {
      const failing = (error: unknown): string =>
        `throw new Error(${JSON.stringify(messageOf(error))});\nexport {};`;
      for (const [each, content] of await bundle(failing)) packFiles.set(each, content);
    }
    const file = files.get(address);
    return packFiles.get(path) ?? (file && readFile(file).catch(() => undefined));
  };
}

function pageFolder(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  const root = ["../editor", "../../editor"]
    .map((path) => join(here, path))
    .find((path) => existsSync(join(path, "index.html")));
  if (!root) throw new PlasmError("the page is not built. Run npm run build");
  return root;
}

/** The built page's files by address. */
function pageFiles(): Map<string, string> {
  const root = pageFolder();
  const names = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(root, name)).isFile(),
  );
  return new Map([
    ["/", join(root, "index.html")],
    ...names.map((name) => [encodeURI(`/${name.replaceAll(sep, "/")}`), join(root, name)] as const),
  ]);
}

async function respond(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD")
    return void response.writeHead(405, { allow: "GET, HEAD" }).end();
  const [address] = request.url!.split("?");
  const body = await site(address);
  if (!body) return void response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  const type = TYPES[address === "/" ? ".html" : extname(address)] ?? "application/octet-stream";
  response
    .writeHead(200, {
      "content-type": type,
      // An asset's name holds its digest. The page and its workers share some, and fetch them once.
      "cache-control": request.url!.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
      "x-content-type-options": "nosniff",
    })
    .end(body);
}
