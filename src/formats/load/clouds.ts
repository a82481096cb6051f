// Opens a point cloud of any format, which its content tells.
import { type Chunk, sizeOf } from "../../cloud/chunk.ts";
import { Cloud, type Query, type Tile } from "../../cloud/cloud.ts";
import { residentByColumn } from "../../cloud/resident.ts";
import { PlasmError } from "../../fl/error.ts";
import { onDemand } from "../../fl/on-demand.ts";
import type { ByteSource } from "../io/bytes.ts";
import { withFileName, type OpenFile, type OpenFolder, openPath, reportProgress } from "../io/file-host.ts";
import { formatByContent, readerOf, type ReaderOf, READERS } from "../readers.ts";

export type CloudFormat = ReaderOf<"cloud"> | ReaderOf<"cloudFolder">;

export interface CloudOptions {
  /** Refuses a file of any other format. */
  readonly formats?: readonly CloudFormat[];
  /** What each column of a text file holds, where the user says so. */
  readonly columns?: string;
}

/** A cloud that takes no more memory than this is read once and kept. */
const RESIDENT_BYTES = 600e6;
const KEPT_CLOUDS = 16;

const stored = onDemand(() => import("../clouds/potree/index-cache.ts"));
const samples = onDemand(() => import("../clouds/samples.ts"));

const kept = new Map<string, Cloud>();

/** The cloud at a path, in memory if it fits and has no index. It may throw `Pending`. */
export function loadCloud(path: string, options: CloudOptions = {}): Cloud {
  const entry = entryAt(path);
  if (entry.kind === "folder") return openEntry(path, entry, options);
  const key = JSON.stringify([path, entry.version, options]);
  const cloud = kept.get(key) ?? residentIfSmall(openEntry(path, entry, options), entry.bytes);
  kept.delete(key);
  let room = RESIDENT_BYTES;
  for (const [index, [older, each]] of [...kept].toReversed().entries()) {
    if (each.supply.resident) room -= each.count * pointSize(each);
    if (room < 0 || index >= KEPT_CLOUDS) kept.delete(older);
  }
  kept.set(key, cloud);
  return cloud;
}

/** The cloud at a path, with no point read yet. It may throw `Pending`. */
export function openCloud(path: string, options: CloudOptions = {}): Cloud {
  return openEntry(path, entryAt(path), options);
}

/** The same points, behind an octree that the host keeps. It may throw `Pending`. */
export function indexCloud(cloud: Cloud): Cloud {
  return reporting(stored().storedIndex(cloud), "the index");
}

/** The folder that a Potree description is in. People often pick the description rather than the folder. */
export function potreeFolderOf(path: string): string | undefined {
  const [, folder] = /^(.*[\\/]|)(cloud\.js|metadata\.json)$/.exec(path) ?? [];
  return folder === undefined ? undefined : folder.slice(0, -1) || folder || ".";
}

function entryAt(path: string): OpenFile | OpenFolder {
  if (path.startsWith("sample:")) return samples().sampleEntry(path);
  const folder = potreeFolderOf(path);
  const entry = openPath(path);
  return folder === undefined ? entry : openPath(folder);
}

/** What has no signature of its own is taken for text. */
function formatOf(source: ByteSource): ReaderOf<"cloud"> {
  if (source.size === 0) throw new PlasmError("the file is empty");
  return formatByContent("cloud", source) ?? "text";
}

function pointSize({ attributes }: Cloud): number {
  return attributes.reduce((sum, { type }) => sum + sizeOf(type), 24);
}

function residentIfSmall(cloud: Cloud, file: ByteSource): Cloud {
  const { count, tiles, identity } = cloud.supply;
  const size = count === undefined ? 3 * file.size : count * pointSize(cloud);
  if (tiles || size > RESIDENT_BYTES) return cloud;
  // These are quick to read again, and have many attributes that may never be looked at.
  const isByColumn = ["las", "e57"].includes(formatOf(file));
  const chunks: Chunk[] = [];
  // Without a count, the size was a guess, which a compressed file can prove far too low.
  let room = RESIDENT_BYTES / pointSize(cloud);
  for (const chunk of cloud.scan({ attributes: isByColumn ? [] : undefined })) {
    if ((room -= chunk.count) < 0) return cloud;
    chunks.push(chunk);
  }
  if (isByColumn) return residentByColumn(cloud, chunks);
  return Cloud.of(chunks, { ...cloud.traits, colorScale: undefined }, identity);
}

function checkFormat(format: CloudFormat, { formats }: CloudOptions): void {
  if (!formats || formats.includes(format)) return;
  throw new PlasmError(
    `expected ${READERS[formats[0]].noun}, but this seems to be ${READERS[format].noun}. LOADCLOUD reads any format`,
  );
}

function openEntry(path: string, entry: OpenFile | OpenFolder, options: CloudOptions): Cloud {
  if (entry.kind === "folder") {
    withFileName(path, () => checkFormat("potree", options));
    return reporting(
      withFileName(path, () => readerOf("cloudFolder", "potree")(entry)),
      path,
    );
  }
  const { size } = entry.bytes;
  let position = 0;
  const bytes: ByteSource = {
    size,
    read(offset, length) {
      position = offset + length;
      return entry.bytes.read(offset, length);
    },
  };
  const cloud = withFileName(path, () => {
    const format = formatOf(bytes);
    checkFormat(format, options);
    return readerOf("cloud", format)(bytes, options.columns);
  });
  return reporting(cloud, path, JSON.stringify([entry.version, options.columns]), () => position / size);
}

/** The same cloud, naming its file in errors and telling the host how far a scan has come. */
function reporting(cloud: Cloud, path: string, identity?: string, shareRead = (): number => 0): Cloud {
  const { count, tiles } = cloud.supply;
  const task = `Reading ${path}`;
  function* scan(query: Query): Iterable<Chunk> {
    const chunks = withFileName(path, () => cloud.scan(query)[Symbol.iterator]());
    try {
      for (let seen = 0; ;) {
        const next = withFileName(path, () => chunks.next());
        if (next.done) return;
        seen += next.value.count;
        reportProgress(task, Math.min(count ? seen / count : shareRead(), 0.999));
        yield next.value;
      }
    } finally {
      chunks.return?.();
      reportProgress(task, 1);
    }
  }
  const named = (tile: Tile): Tile => ({
    ...tile,
    children: () => tile.children().map(named),
    read: (attributes) => withFileName(path, () => tile.read(attributes)),
  });
  return new Cloud(
    { ...cloud.traits, colorScale: () => withFileName(path, cloud.traits.colorScale) },
    { count, identity, scan, tiles: tiles && (() => tiles()?.map(named)) },
  );
}
