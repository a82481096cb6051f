// Draws each graphs/NAME.graph.json as graphs/NAME.png. Name graphs to draw only those: npm run thumbnails -- ladder
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { createServer } from "vite";
import { findBrowser } from "./browser.mjs";

const SUFFIX = ".graph.json";
const chosen = process.argv.slice(2);
const all = readdirSync("graphs").flatMap((file) =>
  file.endsWith(SUFFIX) ? file.slice(0, -SUFFIX.length) : [],
);

const server = await createServer({
  server: { port: 0, hmr: false },
  optimizeDeps: { entries: ["scripts/thumbnail.html", "src/engine/worker.ts"] },
  cacheDir: "node_modules/.vite-thumbnails",
  logLevel: "warn",
});
await server.listen();
const browser = await chromium.launch({
  executablePath: await findBrowser(),
  args: ["--enable-unsafe-swiftshader"],
});
try {
  const page = await browser.newPage();
  // The first visit waits for Vite to prepare every module.
  page.setDefaultTimeout(300_000);
  for (const name of chosen.length > 0 ? chosen : all) {
    await page.goto(`${server.resolvedUrls.local[0]}scripts/thumbnail.html`);
    const url = await page.evaluate(
      (text) => window.thumbnailOf(text),
      readFileSync(`graphs/${name}${SUFFIX}`, "utf8"),
    );
    writeFileSync(`graphs/${name}.png`, Buffer.from(url.split(",")[1], "base64"));
    console.log(`graphs/${name}.png`);
  }
} finally {
  await browser.close();
  await server.close();
}
