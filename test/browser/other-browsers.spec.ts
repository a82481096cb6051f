// The main job in Firefox, and in WebKitGTK, which shares its engine with Safari.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { findFirefox, isOnPath } from "../../scripts/browser.mjs";
import { withDisplay } from "./drivers/display.ts";
import type { Driver, Point } from "./drivers/driver.ts";
import { inFirefox } from "./drivers/firefox.ts";
import { inWebKit } from "./drivers/webkit.ts";

const node = (title: string) => `[role="group"][aria-label="${title}"]`;

/** How many pixels of the viewport have the warm colour of a solid. The ground and the controls are grey. */
async function solidPixels(driver: Driver): Promise<number> {
  await driver.evaluate(`void (window.shot = "data:image/png;base64,${await driver.screenshot()}")`);
  return driver.query(["pf-viewport"], async ([viewport]) => {
    const image = Object.assign(new Image(), { src: window["shot"] });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    context.drawImage(image, 0, 0);
    const { x, y, width, height } = viewport.getBoundingClientRect();
    const { data } = context.getImageData(x, y, width, height);
    return data.filter((red, at) => at % 4 === 0 && red > data[at + 1] && data[at + 1] > data[at + 2] + 10)
      .length;
  });
}

async function mainJob(driver: Driver, url: string, path: string): Promise<void> {
  const expectText = (selectors: string[], text: RegExp) =>
    expect.poll(async () => (await driver.text(...selectors)) ?? "", selectors.join(" ")).toMatch(text);
  const menu = async (item: string) => {
    await driver.click("pf-top-bar", "button with File");
    await driver.click(`[role="menuitem"] with ${item}`);
  };
  const add = async (search: string, title: string, at: Point) => {
    await driver.drag(at);
    await driver.type(" ");
    await driver.middleOf('[aria-label="Search nodes"]');
    await driver.type(`${search}\n`);
    await driver.middleOf(node(title));
  };
  const wire = async (from: string, to: string) => {
    const end = await driver.middleOf(node(to), ".socket.input");
    await driver.drag(await driver.middleOf(node(from), ".socket.output"), { ...end, x: end.x - 20 }, end);
  };

  await driver.goTo(url);
  await expectText(['[role="status"]'], /Ready/);
  await menu("New graph");
  await expect.poll(() => driver.evaluate("document.title")).toMatch(/^Untitled/);
  await add("cube", "Cube", { x: 290, y: 130 });
  await add("side = 1 < 2 < 5", "side", { x: 40, y: 330 });
  await add("volume", "Volume", { x: 520, y: 330 });
  await wire("side", "Cube");
  await wire("Cube", "Volume");
  await expectText([node("Volume"), "footer"], /^8$/);
  await driver.click(node("Cube"), ".title");
  await driver.click('[role="tab"] with Parameters');
  await expect.poll(() => solidPixels(driver)).toBeGreaterThan(5000);

  const slider = await driver.middleOf("pf-side-panel", 'input[type="range"]');
  await driver.drag(slider, { ...slider, x: 1270 });
  await expectText([node("Volume"), "footer"], /^125$/);

  await expectText(["pf-top-bar", ".saved"], /^Saved$/);
  await driver.reload();
  await expectText([node("Volume"), "footer"], /^125$/);

  // WebDriver has no access to downloads, so the file is taken from its link.
  await driver.query([], () => {
    URL.createObjectURL = (blob) => ((window["exported"] = blob), "");
    HTMLAnchorElement.prototype.click = () => {};
  });
  await menu("Export .graph.json");
  writeFileSync(path, await driver.query([], () => window["exported"].text()));
  expect(execFileSync("node", ["dist/lib/cli.js", "run", path], { encoding: "utf8" })).toMatch(/\b125\b/);
}

for (const [name, inBrowser, isInstalled, needed] of [
  ["Firefox", inFirefox, findFirefox(), "firefox-esr"],
  ["WebKit", inWebKit, isOnPath("WebKitWebDriver"), "webkit2gtk-driver"],
] as const) {
  test(`in ${name} a model is built with the mouse, drawn, tweaked, reloaded and exported`, async ({
    baseURL,
  }, info) => {
    test.skip(!isInstalled || !isOnPath("Xvfb"), `It needs the packages ${needed} and xvfb.`);
    await withDisplay((display) =>
      inBrowser(info.outputPath("home"), display, (driver) =>
        mainJob(driver, baseURL!, info.outputPath("model.graph.json")),
      ),
    );
  });
}
