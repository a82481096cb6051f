// Follows docs/tutorial.md in the built editor and takes its pictures, and the README's.
// It also draws the icons that installing needs.
import { chromium, expect } from "@playwright/test";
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
    await expect(editor.status).toContainText("Ready", { timeout: 60_000 });
    await editor.button("Fit the model").click();
    await editor.canvas.hover({ position: { x: 400, y: 8 } });
    await page.screenshot({ path: `docs/pictures/${name}.jpg`, quality: 80 });
  };
  const field = (node: string, port: string) =>
    editor.node(node).locator(`[data-port="${port}"] input[type="text"]`);
  const follow = async (node: string, search: string, x: number, y: number): Promise<void> => {
    await editor.drag(editor.output(node), { x, y });
    await editor.choose(search);
  };

  await editor.startEmpty();
  await editor.add("cylinder", { x: 270, y: 110 });
  await editor.enter(field("Cylinder", "radius"), "0.2");
  await editor.add("height = 1 < 3 < 6", { x: 30, y: 115 });
  await editor.drag(editor.output("height"), editor.input("Cylinder", "height"));
  await picture("column");

  await follow("Cylinder", "translate", 510, 125);
  await editor.enter(field("Translate", "by"), "<2, 0, 0>");
  await editor.add("count = 3 < 8 < 16", { x: 30, y: 340 });
  await editor.add("(1..count) * (2 * PI / count)", { x: 270, y: 335 });
  await editor.drag(editor.output("count"), editor.input("Formula", "count"));
  await follow("Translate", "rotate", 530, 350);
  await editor.drag(editor.output("Formula"), editor.input("Rotate", "angle"));
  await editor.node("Rotate").locator('[data-port="angle"]').hover();
  await editor.button("each: angle").click();
  await editor.canvas.press("Escape");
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
