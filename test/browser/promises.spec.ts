// What a release left in a browser or a zip must open in every later one. Add to the fixtures; never change them.
// Each holds the graph Survey, whose total is n × (20 points cropped from an indexed file + 300 of a Potree folder).
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { type EditorPage, test } from "./editor-page.ts";

const fixture = (name: string): Buffer => readFileSync(`test/fixtures/${name}`);
const left = JSON.parse(String(fixture("version1.browser.json")));

/** Runs in the page, and puts back each database record by record, with none of the editor's code. */
async function fillDatabases({ databases, localStorage: items }): Promise<void> {
  for (const { name, version, stores } of databases) {
    const opening = indexedDB.open(name, version);
    opening.addEventListener("upgradeneeded", () => {
      for (const { name: store, keyPath, records } of stores) {
        const created = opening.result.createObjectStore(store, { keyPath });
        for (const { key, value, blob } of records)
          created.put(value ?? new Blob([Uint8Array.from(atob(blob), (each) => each.charCodeAt(0))]), key);
      }
    });
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    opening.result.close();
  }
  Object.assign(localStorage, items);
}

async function fillSpares({ spares }): Promise<void> {
  const root = await navigator.storage.getDirectory();
  const folder = await root.getDirectoryHandle("plasmflow-spares", { create: true });
  for (const [name, text] of Object.entries<string>(spares)) {
    const file = await (await folder.getFileHandle(name, { create: true })).createWritable();
    await file.write(text);
    await file.close();
  }
}

const total = (editor: EditorPage) => editor.panel.locator("pf-result");

/** Survey is open. Its variant, its named version, a deleted graph and a function of the library are there too. */
async function expectAllOfIt(editor: EditorPage): Promise<void> {
  await expect(total(editor)).toHaveText("960");
  await editor.button("Explore").click();
  await editor.button("Variants").click();
  await expect(editor.button("Switch to Triple")).toContainText("960");
  await editor.button("Back to the graph").click();
  await editor.menu("Versions");
  await editor.button("Restore First").click();
  await expect(total(editor)).toHaveText("640");
  await editor.menu("Your graphs");
  await expect(editor.button("Restore Prices")).toBeVisible();
  await editor.startEmpty();
  await editor.add("price", { x: 300, y: 300 });
  await editor.enter(editor.node("price").getByRole("textbox"), "5");
  await expect(editor.result("price")).toHaveText("30");
}

test("the databases of version 1 open whole", async ({ editor, page }) => {
  await page.goto("/icon.svg");
  await page.evaluate(fillDatabases, left);
  await page.goto("/");
  await editor.button("Explore").click();
  await expect(page.getByText("5 of 5 designs")).toBeVisible();
  await editor.button("Back to the graph").click();
  await expectAllOfIt(editor);
});

test("its spare copies come back", async ({ editor, page }) => {
  await page.goto("/icon.svg");
  await page.evaluate(fillSpares, left);
  await page.goto("/");
  await expect(page.getByRole("alert").filter({ hasText: "3 graphs came back" })).toBeVisible();
  await expect(editor.panel.getByRole("spinbutton")).toHaveValue("3");
});

test("its backup restores whole", async ({ editor, page }) => {
  await page.goto("/?example=ladder");
  await editor.import("backup.zip", fixture("version1.backup.zip"));
  await expect(page.getByRole("alert")).toContainText("Restored 3 graphs, 1 function and 2 files");
  await editor.button("Your graphs").click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Survey/ })
    .click();
  await expectAllOfIt(editor);
});

test("its bundle opens with its files", async ({ editor, page }) => {
  await page.goto("/?example=ladder");
  await editor.import("bundle.zip", fixture("version1.bundle.zip"));
  await expect(page).toHaveTitle(/^Survey/);
  await expect(total(editor)).toHaveText("960");
});
