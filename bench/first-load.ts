// What a first visit fetches, counted where it leaves the server, so that no worker's request is missed.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";

/** The most compressed script, in bytes, that the editor may load before it shows Ready. */
export const BUDGET = 500_000;

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The gzipped bytes of all script that is sent to a fresh page until its status reads Ready, repeats included. */
export async function scriptBeforeReady(page: Page, address: string): Promise<number> {
  const sent: { readonly time: number; readonly body: Buffer }[] = [];
  const server = createServer(({ url = "", headers }, response) => {
    const path = `dist/editor/${new URL(url, "http://host").pathname.slice(1) || "index.html"}`;
    if (!existsSync(path)) return void response.writeHead(404).end();
    // As a plain static host does: nothing is cached without asking.
    const head = { "content-type": TYPES[extname(path)] ?? "", "cache-control": "no-cache", etag: '"built"' };
    if (headers["if-none-match"] === head.etag) return void response.writeHead(304, head).end();
    const body = readFileSync(path);
    if (/\.(js|wasm)$/.test(path)) sent.push({ time: Date.now(), body });
    response.writeHead(200, head).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${address}`);
    const status = await page.getByRole("status").elementHandle();
    // The page reads the clock, since a busy machine may tell us much later.
    const moment = await page.waitForFunction(
      (element) => element!.textContent.includes("Ready") && Date.now(),
      status,
      { polling: 10 },
    );
    const ready = (await moment.jsonValue()) as number;
    return sent
      .filter(({ time }) => time <= ready)
      .reduce((sum, { body }) => sum + gzipSync(body, { level: 6 }).length, 0);
  } finally {
    server.close().closeAllConnections();
  }
}
