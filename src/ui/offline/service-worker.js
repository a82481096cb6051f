// Serves one build of the editor, whole. The build writes VERSION and FILES (each path with its digest) above this text.
/* global VERSION, FILES */
const { scope } = self.registration;
// Editors under other paths of the same host have caches of their own.
const PREFIX = `plasmflow ${scope} `;
const CACHE = PREFIX + VERSION;

/** Too large to fetch for everyone, so kept when first used. */
const ON_DEMAND = /web-ifc/;

const PACKS = /^packs(\.json$|\/)/;
/** After this, the page starts with the packs that it had last time. */
const HOST_TIMEOUT_MS = 2000;

// The digest makes this fail if the server has the file of another build.
const requestFor = (path) => new Request(path, { integrity: FILES[path], cache: "no-cache" });

// If any file fails, the old build stays in use.
async function install() {
  const paths = Object.keys(FILES).filter((path) => !ON_DEMAND.test(path));
  await (await caches.open(CACHE)).addAll(paths.map(requestFor));
  await keepPacks().catch(() => {});
}

// The page loaded its packs before this worker was there to see them.
async function keepPacks() {
  const packs = await (await fetchAndKeep("packs.json")).json();
  await Promise.all(packs.map(({ url }) => fetchAndKeep(url)));
}

async function fetchAndKeep(path) {
  const response = await fetch(path, { cache: "no-cache", mode: "same-origin" });
  if (response.ok) await (await caches.open(CACHE)).put(path, response.clone());
  return response;
}

// Packs change without a new build, so the host is asked first.
async function answerForPacks(path) {
  const fresh = fetchAndKeep(path);
  const kept = await (await caches.open(CACHE)).match(path, { ignoreVary: true });
  if (!kept) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, HOST_TIMEOUT_MS, kept));
  return Promise.race([
    fresh.then(
      (response) => (response.ok ? response : kept),
      () => kept,
    ),
    late,
  ]);
}

async function activate() {
  for (const name of await caches.keys())
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

async function answer(request, path) {
  const cache = await caches.open(CACHE);
  if (ON_DEMAND.test(path) && !(await cache.match(path, { ignoreVary: true })))
    await cache.add(requestFor(path)).catch(() => {});
  const kept = await cache.match(path, { ignoreVary: true });
  if (!kept) return fetch(request);
  // Some hosts redirect index.html to its folder, and a browser refuses such an answer for a page.
  return kept.redirected ? new Response(kept.body, kept) : kept;
}

// Another tab would go on with the old code, and ask for parts of it that are gone.
async function takeOver(asker) {
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  if (tabs.some(({ id, url }) => id !== asker.id && pathOf(url) === "index.html"))
    asker.postMessage("other-tabs");
  else await self.skipWaiting();
}

function pathOf(address) {
  const [file] = address.split(/[?#]/);
  return file.startsWith(scope) ? file.slice(scope.length) || "index.html" : undefined;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => event.waitUntil(takeOver(event.source)));
self.addEventListener("fetch", (event) => {
  const path = pathOf(event.request.url);
  if (event.request.method !== "GET") return;
  if (Object.hasOwn(FILES, path)) event.respondWith(answer(event.request, path));
  else if (PACKS.test(path)) event.respondWith(answerForPacks(path));
});
