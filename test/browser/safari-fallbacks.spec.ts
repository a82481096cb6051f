// Each test takes away a feature that some Safari lacks.
import { expect, type Page } from "@playwright/test";
import { test } from "./editor-page.ts";

const SLIDER = "DEF a = 1; % slider 1..9 step 1 %\nDEF b = SQR:a; b";

/** Changes the scripts of the page and of its workers on their way from the server. */
function rewriteScripts(page: Page, url: string, rewrite: (script: string) => string) {
  return page.context().route(url, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: rewrite(await response.text()) });
  });
}

/** A browser ignores a property that it does not know, and `CSS.supports` denies it. */
const removeProperty = (page: Page, name: string) =>
  rewriteScripts(page, "**/*.js", (script) => script.replaceAll(new RegExp(`(?<!-)${name}`, "g"), "unknown"));

test("without unprefixed user-select, dragging on the canvas or an axis selects no text", async ({
  editor,
  page,
}) => {
  await removeProperty(page, "user-select");
  await editor.startWith(SLIDER);
  await expect(editor.canvas).toHaveCSS("user-select", "none");
  await expect(editor.result("b")).toHaveCSS("user-select", "none");
  await editor.button("Explore").click();
  await editor.button("Grid").click();
  await editor.button("Start").click();
  await expect(page.getByRole("img", { name: "Axis of a" })).toHaveCSS("user-select", "none");
});

test("without field-sizing, fields still grow with their text", async ({ editor, page }) => {
  await removeProperty(page, "field-sizing");
  await editor.startWith(SLIDER);
  await editor.tab("Inspector");
  const description = editor.panel.getByRole("textbox", { name: "Description" });
  const height = () => description.evaluate((field) => field.clientHeight);
  await description.fill("A line\n".repeat(7) + "The last");
  await expect.poll(height).toBeGreaterThan(8 * 12);
  await description.fill("One line");
  await expect.poll(height).toBeLessThan(40);

  const name = page.locator("pf-top-bar").getByRole("textbox");
  expect((await name.boundingBox())!.width).toBeLessThan(100);
  await editor.enter(name, "A refectory for the north wing");
  await expect.poll(() => name.evaluate((field) => field.scrollWidth - field.clientWidth)).toBe(0);
});

test("without createWritable, a graph still comes back after the database is lost", async ({
  editor,
  page,
  baseURL,
}) => {
  await page.addInitScript(() => delete FileSystemFileHandle.prototype.createWritable);
  await editor.startWith(SLIDER);
  await editor.enter(editor.panel.getByRole("spinbutton"), "6");
  await editor.saved();
  await page.goto("/icon.svg");
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: baseURL!, storageTypes: "indexeddb" });
  await page.goto("/");
  await expect(page.getByRole("alert")).toContainText("2 graphs came back");
  await expect(editor.result("b")).toHaveText("36");
});

function refuseBlobs(): void {
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (value, key) {
    if (value instanceof Blob) throw new DOMException("Blobs cannot be stored", "DataCloneError");
    return put.call(this, value, key);
  };
}

test("where IndexedDB refuses Blobs, a file is still stored, and read after a reload", async ({
  editor,
  page,
}) => {
  await page.addInitScript(refuseBlobs);
  await rewriteScripts(page, "**/*worker*.js", (script) => `(${refuseBlobs})();${script}`);
  await editor.startWith("DEF count = CLOUDCOUNT:(LOADCLOUD:'a.xyz'); count");
  await editor.import("a.xyz", "0 0 0\n1 0 0\n0 1 0\n");
  await expect(editor.result("count")).toHaveText("3");
  await editor.reload();
  await expect(editor.result("count")).toHaveText("3");
});
