// Two tabs on one graph, Restore, double clicks, and lists that have gone stale.
import { expect, type Page } from "@playwright/test";
import { EditorPage, middleOf, test } from "./editor-page.ts";

const BOX = `DEF w = 2; % slider 1..60 step 1 %
  DEF h = 3; % slider 1..9 step 1 %
  DEF area = w * h; % output %`;

const parameter = ({ page }: EditorPage, name: string) => page.getByRole("spinbutton", { name, exact: true });
const listed = ({ page }: EditorPage, name: RegExp) => page.getByRole("dialog").getByRole("button", { name });
const alert = ({ page }: EditorPage, text: string) => page.getByRole("alert").filter({ hasText: text });

async function set(editor: EditorPage, name: string, value: string): Promise<void> {
  await editor.enter(parameter(editor, name), value);
  await editor.saved();
}

async function secondTab(editor: EditorPage): Promise<EditorPage> {
  await editor.saved();
  const other = new EditorPage(await editor.page.context().newPage());
  await other.page.goto(editor.page.url());
  await other.ready();
  return other;
}

async function sweep(editor: EditorPage, count: number): Promise<void> {
  await editor.button("Set up").click();
  await editor.enter(editor.page.getByRole("textbox", { name: "Designs", exact: true }), String(count));
  await editor.button("Start").click();
  await expect(editor.page.getByText(`${count} of ${count} designs`)).toBeVisible();
}

async function expectStoredDesigns(editor: EditorPage, count: number): Promise<void> {
  await editor.reload();
  await editor.button("Explore").click();
  await expect(editor.page.getByText(`${count} of ${count} designs`)).toBeVisible();
}

async function keepVersion(editor: EditorPage, name: string): Promise<void> {
  await editor.menu("Versions");
  await editor.enter(editor.page.getByRole("textbox", { name: "Name of the version" }), name);
  await expect(editor.button(`Restore ${name}`)).toBeVisible();
  await editor.button("Close").click();
}

/** Two clicks on one spot, with the time between them that a hand takes. */
async function doubleClick(editor: EditorPage, name: string): Promise<void> {
  const { page } = editor;
  const { x, y } = await middleOf(editor.button(name));
  await page.mouse.move(x, y);
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await page.waitForTimeout(300);
  }
}

test("a fork leaves the original its sweep, and takes along versions, typed code and Undo", async ({
  editor: a,
}) => {
  await a.startWith(BOX);
  await keepVersion(a, "First");
  await a.menu("Your graphs");
  await a.button("Duplicate test").click();
  await expect(a.button("Delete test copy")).toBeVisible();
  await a.button("Close").click();
  const b = await secondTab(a);
  await b.tab("Code");
  await expect(b.panel).toContainText("w = 2");
  await b.panel.getByRole("textbox").fill("DEF unfinished = <1,");
  await b.tab("Parameters");
  await b.button("Explore").click();
  await expect(b.button("Start")).toBeVisible();
  await set(a, "h", "4");
  await a.button("Explore").click();
  await sweep(a, 60);

  await set(b, "h", "5");
  await expect(b.page).toHaveTitle(/^test copy 2 /);
  await sweep(b, 5);
  await b.button("Undo").click();
  await expect(parameter(b, "h")).toHaveValue("3");
  await expect(b.page).toHaveTitle(/^test copy 2 /);
  await expect(b.button("Undo")).toBeDisabled();
  await expectStoredDesigns(a, 60);
  await expectStoredDesigns(b, 5);
  expect(await b.code()).toBe("DEF unfinished = <1,");
  await b.menu("Versions");
  await expect(b.button("Restore First")).toBeVisible();
});

test("a sweep in a tab that has not seen another tab's sweep goes to a copy", async ({ editor: a }) => {
  await a.startWith(BOX);
  const b = await secondTab(a);
  await b.button("Explore").click();
  await expect(b.button("Start")).toBeVisible();
  await a.button("Explore").click();
  await sweep(a, 60);
  await sweep(b, 5);
  await expect(alert(b, "another tab")).toContainText("“test copy”");
  await expectStoredDesigns(a, 60);
  await expectStoredDesigns(b, 5);
});

test("what Restore replaces is kept under a name, with its variants, however much time passes", async ({
  editor,
  page,
}) => {
  await editor.startWith(BOX);
  await keepVersion(editor, "First");
  await set(editor, "w", "7");
  await editor.button("Explore").click();
  await editor.button("Variants").click();
  await editor.enter(page.getByRole("textbox", { name: "Name of the new variant" }), "Wide");
  await editor.menu("Versions");
  await editor.button("Restore First").click();
  await expect(parameter(editor, "w")).toHaveValue("2");
  for (const days of [2, 40]) {
    await page.evaluate((now) => void (Date.now = () => now), Date.now() + days * 864e5);
    await set(editor, "w", String(days + 1));
  }
  await editor.menu("Versions");
  await editor.button("Restore Before restoring “First”").click();
  await expect(parameter(editor, "w")).toHaveValue("7");
  await editor.button("Explore").click();
  await expect(editor.button("Switch to Wide")).toBeVisible();
});

test("a double click deletes one thing, and confirms nothing", async ({ editor, page }) => {
  await editor.startWith(`DEF f (x) = x + 1; DEF g (x) = x + 2; DEF k (x) = x + 3; ${BOX}`);
  await editor.tab("Inspector");
  await doubleClick(editor, "Delete f and its calls");
  await expect(page.getByRole("button", { name: /and its calls$/ })).toHaveCount(2);

  await editor.button("Explore").click();
  await editor.button("Variants").click();
  for (const name of ["One", "Two", "Three"])
    await editor.enter(page.getByRole("textbox", { name: "Name of the new variant" }), name);
  await doubleClick(editor, "Delete One");
  await expect(page.getByRole("button", { name: /^Switch to/ })).toHaveCount(2);
  // A button that is meant to be pressed again and again still takes every click.
  await doubleClick(editor, "Undo");
  await expect(editor.button("Switch to Two")).toBeVisible();
  await expect(editor.button("Switch to Three")).toHaveCount(0);

  await keepVersion(editor, "First");
  await editor.menu("Versions");
  await doubleClick(editor, "Delete First");
  await expect(editor.button("Delete for good")).toBeVisible();
  await editor.button("Close").click();

  await editor.menu("Your graphs");
  await doubleClick(editor, "Duplicate test");
  await expect(listed(editor, /^Rename test copy/)).toHaveCount(1);
  await doubleClick(editor, "Delete test copy");
  await expect(listed(editor, /^Restore /)).toHaveCount(1);
  await doubleClick(editor, "Delete test copy for good");
  await expect(editor.button("Restore test copy")).toBeVisible();
  await editor.button("Delete for good").click();
  await expect(listed(editor, /^Restore /)).toHaveCount(0);
});

async function rename(editor: EditorPage, from: string, to: string): Promise<void> {
  await editor.button(`Rename ${from}`).click();
  await editor.enter(editor.page.getByRole("dialog").getByRole("textbox", { name: "Name" }), to);
  await expect(editor.button(`Rename ${to}`)).toBeVisible();
}

/** As in a window beside the other, which gets no event when the user comes back to it. */
const ignoreFocus = (page: Page) =>
  page
    .context()
    .addInitScript(() =>
      addEventListener("focus", (event) => event.target === window && event.stopImmediatePropagation()),
    );

test("a list that was opened before another tab's edit acts on what is stored", async ({ editor: a }) => {
  await ignoreFocus(a.page);
  await a.startWith(BOX);
  const b = await secondTab(a);
  await b.menu("Your graphs");
  await expect(b.button("Duplicate test")).toBeVisible();
  await set(a, "w", "7");
  await b.button("Duplicate test").click();
  await expect(b.button("Rename test copy")).toBeVisible();
  await set(a, "w", "8");
  await rename(b, "test", "Open here");
  await listed(b, /^Open here/).click();
  await expect(parameter(b, "w")).toHaveValue("8");
  await b.menu("Your graphs");
  await listed(b, /^test copy/).click();
  await expect(parameter(b, "w")).toHaveValue("7");

  await a.reload();
  await b.menu("Your graphs");
  await expect(b.button("Rename Open here")).toBeVisible();
  await set(a, "w", "9");
  await rename(b, "Open here", "Closed here");
  await expect(listed(b, /^Rename /)).toHaveCount(3);
  await a.reload();
  await set(a, "h", "4");
  await listed(b, /^Closed here/).click();
  await expect(parameter(b, "w")).toHaveValue("9");
  await expect(parameter(b, "h")).toHaveValue("4");
});

test("an address of a graph that is unknown or deleted says so", async ({ editor, page }) => {
  await editor.startWith(BOX);
  await editor.saved();
  const address = page.url();
  await page.goto("/?graph=nowhere");
  await expect(alert(editor, "not in this browser")).toContainText("“test” was opened instead");
  await editor.menu("Your graphs");
  await editor.button("Delete test").click();
  await expect(editor.button("Restore test")).toBeVisible();
  await page.goto(address);
  await alert(editor, "“test”, has been deleted").getByRole("button", { name: "Restore" }).click();
  await expect(page).toHaveTitle(/^test/);
});

test("results give the held values and the limits passed, and a row is loaded only while all its values are", async ({
  editor,
  page,
}) => {
  await editor.startWith(BOX);
  await editor.button("Explore").click();
  await page.getByRole("checkbox", { name: /\bw$/ }).uncheck();
  await editor.enter(page.getByRole("textbox", { name: "area at most" }), "15");
  await editor.enter(page.getByRole("textbox", { name: "area at least" }), "3");
  await editor.button("Grid").click();
  await editor.button("Start").click();
  await expect(page.getByText("9 of 9 designs")).toBeVisible();
  const rows = page.getByRole("table", { name: "Designs" }).locator("tbody tr");
  await expect(rows.nth(7)).toContainText("area is above its limit of 15");
  await expect(rows.filter({ hasText: "limit" })).toHaveCount(3);

  await editor.button("Load design 4").click();
  await expect(rows.nth(3)).toHaveAttribute("aria-current", "true");
  await set(editor, "w", "5");
  await expect(rows.nth(3)).toHaveAttribute("aria-current", "false");
  await expect(page.getByText("Held: w = 2 (now 5)")).toBeVisible();
  const lines = (await editor.download(() => editor.button("CSV").click())).split("\n");
  expect([0, 1, 7, 8].map((at) => lines[at])).toEqual([
    "h,w,area,error",
    "1,2,2,area is below its limit of 3",
    "7,2,14,",
    "8,2,16,area is above its limit of 15",
  ]);
});

test("a run that a reload or another graph interrupts is announced, and one that lives or was stopped is not", async ({
  editor,
  page,
}) => {
  await editor.startWith(`DEF n = 1; % slider 1..2 step 1 %
    DEF fib (m::ISNUM) = IF:<K:(LT:2:m), K:m, (fib ~ (ID - K:1)) + (fib ~ (ID - K:2))>:m;
    DEF count = fib:(89 * n - 88); % output %`);
  await editor.button("Explore").click();
  await editor.button("Grid").click();
  await editor.button("Start").click();
  await expect(page.getByText(/^1 of 2 designs/)).toBeVisible();
  const other = await secondTab(editor);
  await expect(other.page.getByRole("alert")).toHaveCount(0);
  await other.page.close();

  await page.reload();
  await expect(alert(editor, "interrupted after 1 of 2 designs")).toBeVisible();
  await editor.button("Open Explore").click();
  await expect(page.getByRole("note")).toContainText("1 design to go");
  await editor.button("Resume").click();
  await editor.button("Stop exploring").click();
  await expect(editor.button("Resume")).toBeVisible();
  await page.reload();
  await editor.ready();
  await expect(page.getByRole("alert")).toHaveCount(0);

  await editor.button("Explore").click();
  await editor.button("Resume").click();
  await editor.menu("New graph");
  await expect(alert(editor, "Exploring “test” was interrupted")).toBeVisible();
});

test("a stored file that another tab has begun to use is not deleted from a list that calls it unused", async ({
  editor: a,
}) => {
  await ignoreFocus(a.page);
  await a.startWith(BOX);
  await a.import("a.xyz", "0 0 0\n1 0 0\n0 1 0\n");
  await expect(a.node("Load point cloud")).toBeAttached();
  await a.button("Undo").click();
  const b = await secondTab(a);
  await b.menu("Stored files");
  await expect(b.page.getByText("Not used")).toBeVisible();
  await a.button("Redo").click();
  await a.saved();
  await b.button("Delete a.xyz").click();
  await expect(alert(b, "now uses a.xyz")).toBeVisible();
  await expect(b.page.getByText("Used by test")).toBeVisible();
});

test("a run goes on in a copy when another tab starts one in its place", async ({ editor: a }) => {
  await a.startWith(BOX);
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await a.page.route("**/study-worker*", (route) => released.then(() => route.continue()));
  await a.button("Explore").click();
  await a.button("Start").click();
  await expect(a.button("Stop exploring")).toBeVisible();
  const b = await secondTab(a);
  await b.button("Explore").click();
  await sweep(b, 5);
  release!();
  await expect(a.page).toHaveTitle(/^test copy/);
  await expect(a.page.getByText("128 of 128 designs")).toBeVisible();
  await expectStoredDesigns(b, 5);
  await expectStoredDesigns(a, 128);
});
