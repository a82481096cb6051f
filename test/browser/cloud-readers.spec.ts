import { expect } from "@playwright/test";
import { test } from "./editor-page.ts";

test("every reader loads in the worker, the WebAssembly of LAZ too", async ({ editor }) => {
  const samples = ["las", "laz", "copc", "e57", "ply", "pcd", "csv", "potree"].map(
    (name) => `'sample:${name}'`,
  );
  await editor.startWith(`CLOUDCOUNT:(CROPBOX:<<0,0>,<0,1>>:(MERGECLOUDS:(AA:LOADCLOUD:<${samples}>)))`);
  await expect(editor.result("Count points")).toContainText("32");
});
