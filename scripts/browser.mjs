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

function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

export function isOnPath(name) {
  return onPath([name]).some(isExecutable);
}

/** The path of a stock Firefox: from FIREFOX_BIN, or from PATH. Undefined if there is none. */
export function findFirefox() {
  return [process.env.FIREFOX_BIN ?? "", ...onPath(["firefox-esr", "firefox"])].find(isExecutable);
}

/** The path of a Chromium: from CHROME_BIN, from PATH, or Playwright's own. Undefined if there is none. */
export async function findBrowser() {
  const names = process.env.CHROME_BIN ? [process.env.CHROME_BIN, ...NAMES] : NAMES;
  const { chromium } = await import("@playwright/test");
  return [process.env.CHROME_BIN ?? "", ...onPath(names), chromium.executablePath()].find(isExecutable);
}
