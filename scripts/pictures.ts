// Follows docs/tutorial.md in the built editor and takes its pictures, and the README's.
// It also draws the icons that installing needs.
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { EditorPage } from "../test/browser/editor-page.ts";
import { findBrowser } from "./browser.mjs";

const server = await preview({ preview: { port: 0 } });
const browser = await chromium.launch({
  executablePath: await findBrowser(),
  args: ["--enable-unsafe-swiftshader"],
});
try {
  const page = await browser.newPage({
    baseURL: server.resolvedUrls!.local[0],
    viewport: { width: 1280, height: 600 },
    serviceWorkers: "block",
  });
  page.setDefaultTimeout(90_000);
  const editor = new EditorPage(page);
  const picture = async (name: string): Promise<void> => {
    await editor.ready();
    await editor.saved();
    await editor.button("Fit the model").click();
    await editor.canvas.hover({ position: { x: 400, y: 8 } });
    await page.screenshot({ path: `docs/pictures/${name}.jpg`, quality: 80 });
  };
  const set = (node: string, port: string, text: string): Promise<void> =>
    editor.enter(editor.node(node).last().getByLabel(port, { exact: true }), text);
  const slide = (name: string, text: string): Promise<void> =>
    editor.enter(editor.panel.getByRole("spinbutton", { name }), text);
  const follow = async (node: string, search: string): Promise<void> => {
    await editor.title(node).last().click();
    await page.keyboard.press("a");
    await editor.choose(search);
  };

  await editor.startEmpty();
  await editor.add("box", { x: 500, y: 120 });
  await set("Cuboid", "sides", "0.05, 0.05, legs");
  await slide("legs", "0.7");
  await follow("Cuboid", "array in a grid");
  await set("Array in a grid", "counts", "2, 2");
  await set("Array in a grid", "steps", "1, 0.6");
  await editor.add("box", { x: 100, y: 360 });
  await set("Cuboid", "sides", "1.05, 0.65, 0.04");
  await follow("Cuboid", "translate");
  await set("Translate", "by", "0, 0, legs");
  await editor.ready();
  for (const key of ["Control+a", "Shift+A", "l"]) await editor.canvas.press(key);
  await picture("table");

  await follow("Assemble", "translate");
  await set("Translate", "by", "2, 0, 0");
  await follow("Translate", "array around a circle");
  await set("Array around a circle", "count", "tables");
  await slide("tables", "8");
  await editor.canvas.press("l");
  await picture("ring");

  await page.setViewportSize({ width: 1600, height: 800 });
  await page.goto("/?example=refectory");
  await editor.enter(page.getByRole("spinbutton", { name: "rows" }), "3");
  await editor.enter(page.getByRole("spinbutton", { name: "columns" }), "4");
  await picture("editor");

  for (const size of [192, 512]) {
    await page.setViewportSize({ width: size, height: size });
    await page.goto("/icon.svg");
    await page.screenshot({ path: `public/icon-${size}.png`, omitBackground: true });
  }
} finally {
  await browser.close();
  await server.close();
}
