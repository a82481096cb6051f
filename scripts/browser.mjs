import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "chrome.exe",
];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The path of a Chromium: from CHROME_BIN, from PATH, or Playwright's own. Undefined if there is none. */
export async function findBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = process.env.CHROME_BIN ? [process.env.CHROME_BIN, ...NAMES] : NAMES;
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const { chromium } = await import("@playwright/test");
  return [process.env.CHROME_BIN ?? "", ...onPath, chromium.executablePath()].find(isExecutable);
}
