import { expect } from "@playwright/test";
import { middleOf, test } from "./editor-page.ts";

const VOLUME = "DEF box = CUBE:2; DEF volume = MEASURE:box; volume";

test("a node is spliced into a wire, bypassed, and taken out again", async ({ editor, page }) => {
  await editor.startWith(VOLUME);
  await editor.add("scale", { x: 100, y: 480 });
  const [from, to] = await Promise.all([editor.output("box"), editor.input("volume", "shape")].map(middleOf));
  const onWire = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  await editor.drag(editor.title("Scale"), { x: onWire.x - 60, y: onWire.y - 50 });
  await expect(editor.result("volume")).toHaveText("64");
  await page.keyboard.press("b");
  await expect(editor.result("volume")).toHaveText("8");
  await page.keyboard.press("b");
  await expect(editor.result("volume")).toHaveText("64");
  await page.keyboard.press("Shift+Delete");
  await expect(editor.result("volume")).toHaveText("8");

  await page.mouse.dblclick(onWire.x, onWire.y);
  await expect(editor.node("Reroute")).toBeVisible();
  await page.keyboard.press("Delete");
  await expect(editor.node("volume")).toContainText("box");
});

test("a model is built, wired and grouped from the keyboard alone", async ({ editor, page }) => {
  const { keyboard } = page;
  const pick = async (key, text) => {
    if (key) await keyboard.press(key);
    await page.getByRole("combobox").fill(text);
    await keyboard.press("Enter");
  };
  await editor.startWith("CUBE:1");
  await pick("Control+f", "cube");
  await expect(editor.node("Cube")).toBeFocused();
  await pick("a", "measure");
  await pick("Space", "side = 1 < 3 < 9");
  await pick("w", "cube side");
  await expect(editor.canvas.getByText("27", { exact: true })).toBeVisible();
  await pick("Control+f", "measure");
  await pick("i", "shape");
  await pick("", "insert");
  await pick("", "scale");
  await expect(editor.canvas.getByText("216", { exact: true })).toBeVisible();
  // Keys that come with no pause all reach the field that the one before has opened.
  await Promise.all(["ArrowLeft", "g", ..."Sizes", "Enter"].map((key) => keyboard.press(key)));
  await editor.button("Colour of Sizes").press("Enter");
  await page.getByRole("menuitem", { name: "Teal" }).press("Enter");
  await editor.reload();
  await expect(editor.button("Sizes")).toBeVisible();
  await expect(editor.canvas.locator(".frame")).toHaveAttribute("style", /teal/);
});

test("a number is scrubbed as one step, and an angle is shown in degrees", async ({ editor, page }) => {
  await editor.startWith("R:<1,2>:(PI/4):(CUBE:2)");
  const side = editor.node("Cube").getByLabel("side", { exact: true });
  const at = await middleOf(side);
  await editor.drag(at, { x: at.x + 60, y: at.y });
  await expect(side).toHaveValue("3");
  await page.keyboard.press("Control+z");
  await expect(side).toHaveValue("2");
  await editor.button("Degrees").click();
  await expect(editor.node("Rotate").getByLabel("angle", { exact: true })).toHaveValue("45°");
  await editor.output("Cube").hover();
  await expect(page.getByRole("tooltip")).toContainText("Cube");
});

test("a healthy branch shows beside an error, and leads to its node and its code", async ({
  editor,
  page,
}) => {
  await editor.startWith("DEF good = CUBE:1; DEF bad = CUBE:(S1:<>); STRUCT:<good, bad>");
  await editor.button("Show problems").waitFor();
  await expect(async () => {
    await page.locator("pf-viewport canvas").click();
    await expect(editor.node("good")).toHaveAttribute("aria-current", "true", { timeout: 3000 });
  }).toPass();
  await editor.tab("Code");
  await expect(page.locator(".of-selection").first()).toContainText("DEF");
  await page.locator(".cm-content").getByText("STRUCT").click();
  await expect(editor.node("Assemble")).toHaveAttribute("aria-current", "true");
});

/** Keeps what the page hears from its workers. */
function listenToWorkers() {
  const heard = (window.heard = []);
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => heard.push(data));
    }
  };
}

test("hundreds of nodes are evaluated once, and open where there are some", async ({ editor, page }) => {
  await page.addInitScript(listenToWorkers);
  const links = Array.from({ length: 300 }, (_, at) => `DEF link${at + 1} = link${at} + 1;`);
  await editor.startWith(`DEF link0 = 123000; ${links.join(" ")} link300`);
  await editor.ready();
  await expect(editor.node("link1")).toBeInViewport();
  const values = await page.evaluate(() =>
    window.heard.flatMap(({ reports = [] }) => [...reports].map(([, { summary }]) => summary)),
  );
  const ofChain = values.filter((summary) => /^123[012]\d\d$/.test(summary));
  expect(ofChain).toHaveLength(300);
  expect(new Set(ofChain).size).toBe(300);
});

test("the preview keeps updating during a slow drag, and ends on the last value", async ({
  editor,
  page,
}) => {
  await page.addInitScript(listenToWorkers);
  await editor.startWith("DEF side = 1; % slider 1..100 %\nCUBE:(side + 0 * +:(1..300000))");
  await editor.ready();
  const { x, y, width, height } = await editor.panel.getByRole("slider").boundingBox();
  const sizes = () =>
    page.evaluate(() => new Set(window.heard.map(({ scene }) => scene?.bounds?.max[0])).size);
  const before = await sizes();
  await page.mouse.move(x + 7, y + height / 2);
  await page.mouse.down();
  // The pointer never rests, so a run that gave way to each new value would never draw.
  for (let tick = 0; (await sizes()) < before + 3; tick++) {
    expect(tick).toBeLessThan(2000);
    await page.mouse.move(x + 20 + ((tick * 7) % (width - 40)), y + height / 2);
  }
  await page.mouse.move(x + width, y + height / 2);
  await page.mouse.up();
  await expect
    .poll(() => page.evaluate(() => window.heard.findLast(({ scene }) => scene).scene.bounds.max[0]))
    .toBe(100);
});

test("a wire dropped on the canvas leads to a circular array, as one step", async ({ editor, page }) => {
  await editor.startWith("DEF leg = T:1:5:(CUBE:1); leg");
  await editor.drag(editor.output("leg"), { x: 400, y: 520 });
  await editor.choose("array around");
  await expect(editor.result("Array around a circle")).toHaveText("6 cells · 3D");
  await page.keyboard.press("Control+z");
  await expect(editor.button("Undo")).toBeDisabled();
});

test("two fingers pan and pinch, and one makes a wire and scrubs a number", async ({ editor, page }) => {
  await editor.startWith("DEF big = CUBE:3; DEF box = CUBE:2; DEF volume = MEASURE:box; volume");
  const device = await page.context().newCDPSession(page);
  await device.send("Emulation.setTouchEmulationEnabled", { enabled: true });
  const swipe = async (...fingers) => {
    for (const share of [0, 0.25, 0.5, 0.75, 1]) {
      const touchPoints = fingers.map(([from, to], id) => ({
        id,
        x: from.x + share * (to.x - from.x),
        y: from.y + share * (to.y - from.y),
      }));
      await device.send("Input.dispatchTouchEvent", {
        type: share ? "touchMove" : "touchStart",
        touchPoints,
      });
    }
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await swipe(await Promise.all([editor.output("big"), editor.input("volume", "shape")].map(middleOf)));
  await expect(editor.result("volume")).toHaveText("27");

  const side = await middleOf(editor.node("big").getByLabel("side", { exact: true }));
  await swipe([side, { x: side.x + 120, y: side.y }]);
  await expect(editor.result("volume")).toHaveText("125");

  const place = () => editor.node("volume").boundingBox();
  const before = await place();
  await page.mouse.move(400, 600);
  await page.mouse.wheel(20, 30);
  await expect.poll(place).toEqual({ ...before, x: before.x - 20, y: before.y - 30 });
  const at = (x) => ({ x, y: 600 });
  await swipe([at(200), at(260)], [at(500), at(440)]);
  await expect.poll(async () => (await place()).width).toBeLessThan(0.9 * before.width);
});
