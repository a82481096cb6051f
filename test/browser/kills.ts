// Kills a browser at random moments while it edits, and checks what it then reopens: npm run test:kills -- [ROUNDS]
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, expect as hasty, type Page } from "@playwright/test";
import { preview } from "vite";
import { findBrowser } from "../../scripts/browser.mjs";

const expect = hasty.configure({ timeout: 120_000 });
const ROUNDS = Number(process.argv[2] ?? 200);
const SLIDERS = 8;
const LONGEST_ROUND = 1200;

const ids = Array.from({ length: SLIDERS }, (_, at) => `s${at}`);
const nodes = {
  ...Object.fromEntries(
    ids.map((id) => [id, { type: "slider", label: id, value: 0, min: 0, max: 99999, step: 1 }]),
  ),
  sum: {
    type: "formula",
    code: ids.join(" + "),
    inputs: Object.fromEntries(ids.map((id) => [id, { from: id }])),
  },
  total: { type: "output", label: "total", inputs: { value: { from: "sum" } } },
};
// The ballast makes a save span many blocks of the disk, so that a kill can fall within one.
const ballast = Array.from({ length: 40_000 }, (_, at) => (at * 7919).toString(36)).join("");
const layout = Object.fromEntries(Object.keys(nodes).map((id, at) => [id, [0, at * 90]]));
const file = { format: "plasmflow-graph", version: 1, name: "Kills", ballast, nodes, functions: {}, layout };

/** Edit n sets slider n mod SLIDERS to n, so the values tell which edits a graph holds. */
const valuesAfter = (edit: number): number[] =>
  ids.map((_, at) => Math.max(0, edit - ((edit - at + SLIDERS) % SLIDERS)));

/** Runs in the page. It logs the number of the last edit whenever the top bar turns to "Saved". */
function editForever(fields: HTMLInputElement[], [bar, from]: [Element, number]): void {
  let edit = from;
  new MutationObserver(() => bar.textContent!.trim() === "Saved" && console.log(`saved ${edit}`)).observe(
    bar,
    {
      subtree: true,
      childList: true,
      characterData: true,
    },
  );
  void (async () => {
    for (;;) {
      const field = fields[++edit % fields.length];
      field.value = String(edit);
      field.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true, composed: true }));
      await new Promise((resolve) => setTimeout(resolve, Math.random() ** 2 * 250));
    }
  })();
}

/** Starts a browser in a process group of its own, which is all that `kill` ends. */
async function launch(profile: string) {
  const flags = [
    "--headless",
    "--no-sandbox",
    "--no-first-run",
    "--remote-debugging-port=0",
    "--disable-3d-apis",
  ];
  const quiet = [
    "gpu",
    "background-networking",
    "component-update",
    "sync",
    "extensions",
    "breakpad",
    "dev-shm-usage",
  ];
  const args = [
    ...flags,
    ...quiet.map((name) => `--disable-${name}`),
    `--user-data-dir=${profile}`,
    "about:blank",
  ];
  const child = spawn((await findBrowser())!, args, { detached: true, stdio: ["ignore", "ignore", "pipe"] });
  const end = () => void (child.exitCode === null && process.kill(-child.pid!, "SIGKILL"));
  process.once("exit", end);
  const exited = once(child, "exit");
  const address = await new Promise<string>((resolve, reject) => {
    let log = "";
    child.stderr.on("data", (text) => {
      const found = /ws:\S+(?=\s)/.exec((log += text));
      if (found) resolve(found[0]);
    });
    void exited.then(() => reject(new Error(`The browser did not start:\n${log}`)));
  });
  const browser = await chromium.connectOverCDP(address, { timeout: 120_000 });
  const page = browser.contexts()[0].pages()[0] ?? (await browser.contexts()[0].newPage());
  page.setDefaultTimeout(120_000);
  const kill = async () => {
    process.off("exit", end);
    const closed = new Promise((resolve) => browser.once("disconnected", resolve));
    end();
    await Promise.all([exited, closed]);
  };
  return { page, kill };
}

async function importGraph(page: Page): Promise<void> {
  await page.getByRole("button", { name: "File", exact: true }).click();
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("menuitem", { name: "Import a file" }).click();
  const buffer = Buffer.from(JSON.stringify(file));
  await (await choosing).setFiles({ name: "kills.graph.json", mimeType: "application/json", buffer });
  await expect(page).toHaveTitle(/^Kills/);
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
}

/** Checks that the graph is whole and holds edits 1 to n and no other, and gives n. */
async function lastEdit(page: Page): Promise<number> {
  const fields = page.locator("pf-parameters input[role=spinbutton]");
  await expect(fields).toHaveCount(SLIDERS);
  const values = await fields.evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => Number(value)));
  const edit = Math.max(...values);
  assert.deepEqual(values, valuesAfter(edit));
  const total = page.locator("pf-parameters pf-result");
  await expect(total).toHaveText(String(values.reduce((a, b) => a + b)));
  for (const alert of await page.locator("[role=alert]").allTextContents()) {
    assert.match(alert, /came back from spare copies/);
    console.log("The browser had deleted its database, and the graph came back from its spare copy");
  }
  return edit;
}

const profile = mkdtempSync(join(tmpdir(), "plasmflow-kills-"));
const server = await preview({
  preview: { host: "127.0.0.1", port: 0 },
});
let address = server.resolvedUrls!.local[0];
let saved = 0;
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

for (let kills = 0; kills <= ROUNDS; kills++) {
  const { page, kill } = await launch(profile);
  await page.goto(address);
  if (kills === 0) await importGraph(page);
  address = page.url();
  const edit = await lastEdit(page);
  assert.ok(
    edit >= saved,
    `Edit ${saved} was shown as saved, but the graph reopened at edit ${edit}. See ${profile}`,
  );
  if (kills > 0)
    console.log(`Kill ${kills}: edit ${saved} was shown as saved, and the graph reopened at edit ${edit}`);
  saved = edit;
  if (kills < ROUNDS) {
    page.on("console", (message) => (saved = Number(/^saved (\d+)$/.exec(message.text())?.[1] ?? saved)));
    const bar = await page.locator("pf-top-bar .saved").elementHandle();
    await page.locator("pf-parameters input[role=spinbutton]").evaluateAll(editForever, [bar, edit]);
    await sleep(Math.random() * LONGEST_ROUND);
  }
  await kill();
}
assert.ok(saved > 0 || ROUNDS < 10, "No edit was ever saved");
console.log(`${ROUNDS} kills, and no saved edit was lost.`);
await server.close();
rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
