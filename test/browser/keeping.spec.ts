import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

const SLIDER = "DEF a = 1; % slider 1..9 step 1 %\nDEF b = SQR:a; b";

test("a named version is restored after a reload, and so is code that was not applied", async ({
  editor,
  page,
}) => {
  await editor.startWith(SLIDER);
  await editor.menu("Versions");
  await editor.enter(page.getByRole("textbox", { name: "Name of the version" }), "First");
  await expect(editor.button("Restore First")).toBeVisible();
  await editor.button("Close").click();
  await editor.enter(editor.panel.getByRole("spinbutton"), "3");
  await editor.tab("Code");
  await expect(editor.panel).toContainText("a = 3");
  await editor.panel.getByRole("textbox").fill("DEF unfinished = <1,");
  await editor.reload();
  await editor.menu("Versions");
  await editor.button("Restore First").click();
  await expect(editor.result("b")).toHaveText("1");
  await editor.button("Undo").click();
  await expect(editor.result("b")).toHaveText("9");
  expect(await editor.code()).toBe("DEF unfinished = <1,");
});

test("a new graph outlives a reload that cuts off its first save", async ({ editor, page }) => {
  await page.goto("/");
  await editor.saved();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = function () {
      const spin = () => void this.count().addEventListener("success", spin);
      spin();
      return new EventTarget();
    };
  });
  await editor.import("new.psm", SLIDER);
  await expect(page).toHaveTitle(/^new/);
  await page.reload();
  await expect(page).toHaveTitle(/^new/);
  await expect(editor.result("b")).toHaveText("1");
});

test("a backup brings graphs and their files to a browser that was cleared", async ({
  editor,
  page,
  baseURL,
}) => {
  await editor.startWith("DEF count = CLOUDCOUNT:(LOADCLOUD:'a.xyz'); count");
  await editor.import("a.xyz", "0 0 0\n1 0 0\n0 1 0\n");
  await expect(editor.result("count")).toHaveText("3");
  const downloading = page.waitForEvent("download");
  await editor.menu("Back up everything");
  const backup = await readFile(await (await downloading).path());

  await page.goto("/icon.svg");
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: baseURL!, storageTypes: "all" });
  await page.goto("/");
  await editor.import("backup.zip", backup);
  await expect(page.getByRole("alert")).toContainText("Restored 2 graphs, 0 functions and 1 file");
  await editor.button("Your graphs").click();
  await page.getByRole("dialog").getByRole("button", { name: /^test/ }).click();
  await expect(editor.result("count")).toHaveText("3");
});

test("a graph and its named versions come back after the browser has deleted its database", async ({
  editor,
  page,
  baseURL,
}) => {
  await editor.startWith(SLIDER);
  await editor.menu("Versions");
  await editor.button("Keep this version").click();
  await expect(editor.button("Restore Version 1")).toBeVisible();
  await editor.button("Close").click();
  await editor.enter(editor.panel.getByRole("spinbutton"), "6");
  await editor.saved();
  await page.goto("/icon.svg");
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: baseURL!, storageTypes: "indexeddb" });
  await page.goto("/");
  await expect(page.getByRole("alert")).toContainText("2 graphs came back");
  await expect(editor.result("b")).toHaveText("36");
  await editor.menu("Versions");
  await editor.button("Restore Version 1").click();
  await expect(editor.result("b")).toHaveText("1");
});

test("a save that is cut off is reported and tried again, and a crashed worker is replaced", async ({
  editor,
  page,
}) => {
  await editor.startWith(SLIDER);
  await editor.saved();
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window["mend"] = () => (IDBObjectStore.prototype.put = put);
    IDBObjectStore.prototype.put = function (...args) {
      const request = put.apply(this, args);
      request.addEventListener("success", () => this.transaction.abort());
      return request;
    };
  });
  await editor.enter(editor.panel.getByRole("spinbutton"), "4");
  await expect(page.getByRole("alert")).toContainText("Not saved");
  await page.evaluate(() => window["mend"]());
  await editor.saved();

  const [worker] = page.workers();
  const replaced = page.waitForEvent("worker");
  // The editor's fixture fails on uncaught errors, and this one is meant.
  page.removeAllListeners("pageerror");
  await worker.evaluate(() => void setTimeout(() => reportError(new Error("crash")), 100));
  await replaced;
  await editor.ready();
  await expect(editor.result("b")).toHaveText("16");
});
