import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { expect, test } from "@playwright/test";
import { EditorPage } from "./editor-page.ts";

test.use({ serviceWorkers: "allow" });

const BASE = "/tools/plasmflow/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const digestOf = (text: string): string => createHash("sha256").update(text).digest("base64");

test("under a sub-path it installs, updates whole without losing an edit, and works offline", async ({
  page,
  context,
}) => {
  const changed = new Map<string, string>();
  const server = createServer(({ url }, response) => {
    const path = url!.split("?")[0].slice(BASE.length) || "index.html";
    if (!url!.startsWith(BASE) || !existsSync(`dist/editor/${path}`))
      return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(changed.get(path) ?? readFileSync(`dist/editor/${path}`));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const editor = new EditorPage(page);
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`);
  await editor.import("test.psm", "DEF a = 1; % slider 1..9 step 1 %\nDEF b = SQR:a; b");
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const { errors, data } = await (await context.newCDPSession(page)).send("Page.getAppManifest");
  expect([errors, JSON.parse(data!).display]).toEqual([[], "standalone"]);

  const update = () =>
    page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      await registration.update();
      const worker = registration.installing!;
      await new Promise((resolve) => worker.addEventListener("statechange", resolve));
      return worker.state;
    });
  const [html, worker] = ["index.html", "service-worker.js"].map((path) =>
    readFileSync(`dist/editor/${path}`, "utf8"),
  );
  const next = html.replace("<body>", '<body id="next">');
  changed.set(
    "service-worker.js",
    worker.replace(digestOf(html), digestOf(next)).replace('VERSION = "', "$&next"),
  );
  expect(await update(), "a release that is half uploaded").toBe("redundant");
  changed.set("index.html", next);
  expect(await update()).toBe("installed");
  await editor.enter(editor.panel.getByRole("spinbutton"), "7");
  const other = await context.newPage();
  await other.goto(page.url());
  await new EditorPage(other).ready();
  await editor.button("Reload").click();
  await expect(page.getByText("Close its other tabs first.")).toBeVisible();
  expect(await new EditorPage(other).code("Python"), "the old release still has its parts").toContain("def ");
  await other.goto("about:blank");
  await other.close();
  await editor.button("Reload").click();
  await expect(page.locator("body#next")).toBeVisible();
  await expect(editor.result("b")).toHaveText("49");

  server.close().closeAllConnections();
  await page.reload();
  await expect(editor.result("b")).toHaveText("49");
  expect(await editor.code("JavaScript")).toContain("SQR");
  expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
  await editor.import("scan.psm", "DEF n = CLOUDCOUNT:(LOADCLOUD:'sample:laz'); CUBE:n");
  await expect(editor.result("n")).toHaveText("8");
  await editor.menu("Export model");
  const ifc = await editor.download(() => page.getByRole("button", { name: /^IFC 4\.3/ }).click());
  expect(ifc).toContain("IFCEXTRUDEDAREASOLID");
  // The IFC reader is kept only once it has been used.
  await editor.import("box.ifc", ifc);
  await expect(editor.result("Load IFC")).toContainText("Check the connection");
});
