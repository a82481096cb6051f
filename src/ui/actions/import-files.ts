// What happens to files that come into the page: a graph opens, a missing file is relinked, any other gets a node.
import type { Parts } from "../../engine/files/store.ts";
import { PlasmError } from "../../fl/error.ts";
import { plural } from "../../fl/show.ts";
import type { Position } from "../../graph/document.ts";
import { readGraph } from "../../graph/file.ts";
import {
  follow,
  freePath,
  lastPart,
  PATH_PORT,
  textsIn,
  tidyPath,
  usedLinks,
  withLinks,
} from "../../graph/files.ts";
import { newOperation } from "../../graph/ports.ts";
import { filesFor, partsAt, wholeOf } from "../../storage/bundle.ts";
import { textOf } from "../../storage/contents.ts";
import { addNode } from "./nodes.ts";
import type { Notice } from "../state/notices.ts";
import { readEither } from "../state/read-program.ts";
import type { Session } from "../state/session.ts";
import { isBackup, restoreBackup } from "./backup.ts";
import { type Choice, choose, type Item, itemsOf, transferred, visible } from "../base/file-picker.ts";
import { EXTENSIONS, FOLDER_LOADER, loaderOf } from "./loaders.ts";
import { MissingLibrary } from "../state/psm-libraries.ts";

/** More than this is a folder dropped by mistake, or tiles that want an index. */
const MOST_ITEMS = 100;

export async function importChosen(session: Session, what: Choice): Promise<void> {
  await importParts(session, await choose(what), session.editor.cursor());
}

export function importDropped(session: Session, transfer: DataTransfer): Promise<void> {
  const [parts, at] = [transferred(transfer), session.editor.cursor()];
  return session.files.attempt("Could not read what was dropped", async () => {
    if ((await parts).size === 0) throw new PlasmError("there is no file in it");
    await importParts(session, await parts, at);
  });
}

/** Any JSON that comes on its own is tried as a graph. In a folder or a zip, only its full extension marks one. */
function isDesign(path: string, isAlone: boolean): boolean {
  if (/\.lar\.json$/i.test(path)) return false;
  return (
    /\.(psm|graph\.json)$/i.test(path) || (isAlone && /^[^/]*\.json$/i.test(path) && wholeOf(path) === path)
  );
}

async function importParts(session: Session, parts: Parts, at: Position, zipName?: string): Promise<void> {
  const { files } = session;
  const paths = [...parts.keys()].sort();
  const zips = zipName ? [] : paths.filter((path) => /^[^/]*\.zip$/i.test(path));
  for (const path of zips) {
    await files.attempt(`Could not open ${path}`, async () => {
      const members = visible(
        await files.run(`Unpacking ${path}`, { type: "unzip", archive: parts.get(path)! }),
      );
      if (members.size === 0) throw new PlasmError("there is no file in it");
      if (isBackup(members)) await restoreBackup(session, members);
      else await importParts(session, members, at, path.slice(0, -".zip".length));
    });
  }
  const designs = paths.filter((path) => isDesign(path, !zipName));
  const used = new Set<Blob>([...zips, ...designs].map((path) => parts.get(path)!));
  await openDesigns(session, parts, designs.slice(0, MOST_ITEMS), used);
  // Whatever else shares a folder or a zip with a design is no part of it.
  const isWanted = ([path, blob]: [string, Blob]): boolean =>
    !used.has(blob) && (designs.length === 0 || (!zipName && !path.includes("/")));
  const items = itemsOf(new Map([...parts].filter(isWanted)), zipName ?? "potree");
  const what = items.length === 1 ? items[0].name : plural(items.length, "file");
  if (items.length > 0) await files.attempt(`Could not load ${what}`, () => load(session, items, at));
}

/** Opens each design, except for a .psm that another loads, or that a LOADLIB on the page has asked for. */
async function openDesigns(
  session: Session,
  parts: Parts,
  paths: readonly string[],
  used: Set<Blob>,
): Promise<void> {
  const { editor, files } = session;
  const { libraries } = files;
  const open = (path: string): Promise<void> =>
    files.attempt(`Could not open ${lastPart(path)}`, () =>
      openDesign(session, parts, path, used).catch((error: unknown) => {
        if (!(error instanceof MissingLibrary)) throw error;
        const notice: Notice = {
          text: `Could not open ${lastPart(path)} yet`,
          details: [error.message],
          tone: "warning",
        };
        editor.notices.show(notice);
        libraries.retry = () => {
          editor.notices.dismiss(notice);
          return open(path);
        };
      }),
    );
  // A file that cannot be read is reported when it is opened.
  for (const path of paths.filter((each) => /\.psm$/i.test(each)))
    await textOf(parts.get(path)!, () => {}).then(
      (text) => libraries.add(path, text),
      () => {},
    );
  const roots = libraries.rootsAmong(paths);
  const asked = roots.filter((path) => libraries.isWanted(path));
  const { retry } = libraries;
  if (roots.length > 0) libraries.retry = undefined;
  for (const path of roots) if (!asked.includes(path)) await open(path);
  if (retry && asked.length > 0) return retry();
  for (const path of asked) {
    const action = { title: "Open it as a graph", run: () => void open(path) };
    editor.notices.show({ text: `LOADLIB can now read ${lastPart(path)}.`, action });
  }
}

/** Opens a graph or a program, with those of its files that came beside it. These join `used`. */
async function openDesign(session: Session, parts: Parts, path: string, used: Set<Blob>): Promise<void> {
  const { editor, files, workspace } = session;
  const name = lastPart(path);
  const guesses: string[] = [];
  const text = await textOf(parts.get(path)!, (each) => guesses.push(each));
  const libraries = files.libraries.loader(path, (each) => guesses.push(each));
  const { graph, warnings } = /\.json$/i.test(name)
    ? readGraph(text, editor.catalogue)
    : await readEither(text, name.replace(/\.\w+$/, ""), editor.catalogue, libraries);
  const beside = partsAt(parts, tidyPath(path.slice(0, -name.length)));
  const items = Array.from(filesFor(graph, beside), ([each, own]) => ({ name: each, parts: own }));
  for (const item of items) for (const blob of item.parts.values()) used.add(blob);
  const ids = await files.keep(items);
  await workspace.create(withLinks(graph, Object.fromEntries(items.map((item, at) => [item.name, ids[at]]))));
  files.retry();
  editor.notices.warn(`${name} was opened with warnings`, [...guesses, ...warnings]);
}

/** The paths that the graph uses and this browser has nothing for. A texture is among them, though no node fails. */
async function lacking({ editor: { graph, catalogue }, files }: Session): Promise<string[]> {
  const links = Object.entries(usedLinks(graph, catalogue));
  const stored = new Set((await files.store.list()).map(({ id }) => id));
  const named = [...textsIn(Object.values(graph.nodes))].map(tidyPath);
  return [
    ...files.missing,
    ...links.filter(([, id]) => !stored.has(id)).map(([path]) => path),
    ...named.filter((path) => loaderOf(path) && !follow(graph.files, path)),
  ];
}

async function load(session: Session, all: readonly Item[], at: Position): Promise<void> {
  const { editor, files } = session;
  const { opened } = editor.state;
  const lacked = await lacking(session);
  const targetOf = ({ name }: Item): string | undefined =>
    lacked.find((path) => path === name) ?? lacked.find((path) => lastPart(path) === lastPart(name));
  const loaderFor = ({ name, parts }: Item): string | undefined =>
    parts.has("") ? loaderOf(name) : FOLDER_LOADER;
  const items = all.filter((item) => targetOf(item) ?? loaderFor(item));
  if (items.length === 0)
    throw new PlasmError(`expected a graph, a bundle, a Potree folder or one of .${EXTENSIONS.join(" .")}`);
  if (items.length > MOST_ITEMS) throw new PlasmError(`up to ${MOST_ITEMS} can be loaded at a time`);
  const ids = await files.keep(items);
  if (editor.state.opened !== opened)
    throw new PlasmError("another graph was opened meanwhile; drop it again");

  const gesture = Symbol();
  const linked: Record<string, string> = {};
  items.forEach((item, index) => {
    // A file that was renamed is still known by its content.
    const target =
      lacked.find((path) => follow(editor.graph.files, path)?.id === ids[index]) ?? targetOf(item);
    if (target !== undefined) return void (linked[target] ??= ids[index]);
    const path = pathFor(session, item.name, ids[index]);
    const loader = newOperation(editor.catalogue.find(loaderFor(item)!)!);
    const node = { ...loader, inputs: { ...loader.inputs, [PATH_PORT]: { value: path } } };
    const graph = withLinks(editor.graph, { [path]: ids[index] });
    addNode(session, node, { at }, [{ type: "replace", graph }], gesture);
  });
  if (Object.keys(linked).length > 0) files.relink(linked);
  const skipped = all.filter((item) => !items.includes(item)).map(({ name }) => name);
  editor.notices.warn("No node reads these, so they were left out", skipped);
}

/** The path for a content in the open graph: its name, unless the graph has another file of that name. */
export function pathFor({ editor }: Session, name: string, id: string, graph = editor.graph): string {
  const path = freePath(usedLinks(graph, editor.catalogue), name, id);
  if (path !== name) {
    const text = `This graph has another “${name}”, so this one is “${path}”. Exported code looks for that name.`;
    editor.notices.show({ text, tone: "warning" });
  }
  return path;
}
