// Installs what a fresh clone lacks: the packages and, for the tests, the browsers with --browser and Redis with --redis.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { findBrowser, findFirefox, isOnPath } from "./browser.mjs";

const run = (command, timeout) => spawnSync(command, { shell: true, stdio: "inherit", timeout }).status === 0;
const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagesAreCurrent() {
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, wanted]) => path === "" || wanted.optional || installed[path]?.version === wanted.version,
  );
}

function installAsRoot(name) {
  const isRoot = process.getuid?.() === 0;
  return isRoot && run(`apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y ${name}`);
}

function installBrowser() {
  if (run("npx playwright install chromium --no-shell", 300_000)) return true;
  return installAsRoot("chromium");
}

if (!packagesAreCurrent() && !run("npm ci --include=dev --ignore-scripts")) {
  fail("The packages could not be installed. Mend the error above, then run npm ci.");
}
if (process.argv.includes("--browser") && !(await findBrowser()) && !installBrowser()) {
  fail("The page tests need Chromium or Chrome. Install one, and put it on PATH or name it in CHROME_BIN.");
}
const lacking = [
  findFirefox() ? [] : "firefox-esr",
  isOnPath("WebKitWebDriver") ? [] : "webkit2gtk-driver",
  // Both browsers draw WebGL through Mesa, on a virtual display.
  isOnPath("Xvfb") ? [] : "xvfb libegl1 libgl1-mesa-dri",
].flat();
for (const packages of process.argv.includes("--browser") ? lacking : []) {
  if (!installAsRoot(packages))
    console.error(`A test in Firefox or WebKit will be skipped. On Debian, run: apt-get install ${packages}`);
}
const hasRedis = () => spawnSync("redis-server", ["--version"]).status === 0;
if (process.argv.includes("--redis") && !hasRedis() && !installAsRoot("redis-server")) {
  console.error("The queue tests need redis-server on PATH. Install it with your package manager.");
}
