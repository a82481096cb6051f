import { expect } from "@playwright/test";
import { pngOf } from "../../src/formats/report/png.ts";
import { areAll, test } from "./viewport-page.ts";

test("a mesh that is sent in slices is drawn whole, outlives a lost context, and is freed", async ({
  view,
}) => {
  await view.show("DEF n = 1; % slider 1..220 step 1 %\nCOLOR:RED:(MAP:ID:(INTERVALS:1:n * INTERVALS:1:n))");
  const [small, { live }] = [(await view.colours()).length, await view.traffic()];
  const share = async () => (await view.colours()).length / small;
  // 48,841 vertices are more than one slice.
  await view.set("n", 220);
  expect((await view.traffic()).frames.at(-1)!.triangles).toBeGreaterThanOrEqual(2 * 220 ** 2);
  expect(await share()).toBeCloseTo(1, 1);
  await view.set("n", 1);
  expect((await view.traffic()).live).toBe(live);

  await view.set("n", 220);
  await view.canvas.evaluate(async (canvas: HTMLCanvasElement) => {
    const switches = canvas.getContext("webgl2")!.getExtension("WEBGL_lose_context")!;
    const next = (type: string) =>
      new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)));
    switches.loseContext();
    await next("webglcontextlost");
    switches.restoreContext();
    await next("webglcontextrestored");
  });
  await expect.poll(share).toBeCloseTo(1, 1);
});

test("a texture follows its path to another file", async ({ view, editor, page }) => {
  await view.show("DEF box = TEXTURE:'paint.png':(CUBE:1); box");
  for (const [hue, ...pixel] of [
    ["red", 255, 0, 0],
    ["green", 0, 255, 0],
  ] as const) {
    const choosing = page.waitForEvent("filechooser");
    await editor.node("box").getByRole("button", { name: "Choose a file" }).click();
    const buffer = Buffer.from(pngOf(Uint8Array.from(pixel), 1, 1));
    await (await choosing).setFiles({ name: "paint.png", mimeType: "image/png", buffer });
    await expect.poll(async () => areAll(hue, await view.coloursAt(0.45, 0.55))).toBe(true);
  }
});
