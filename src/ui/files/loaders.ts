/** The node that a dropped file gets, by its extension in lower case. Each has a text port named `path`. */
const LOADERS: Readonly<Record<string, string>> = {
  las: "LOADCLOUD",
  laz: "LOADCLOUD",
  e57: "LOADCLOUD",
  ply: "LOADCLOUD",
  pcd: "LOADCLOUD",
  xyz: "LOADCLOUD",
  xyzn: "LOADCLOUD",
  xyzrgb: "LOADCLOUD",
  pts: "LOADCLOUD",
  ptx: "LOADCLOUD",
  csv: "LOADCLOUD",
  tsv: "LOADCLOUD",
  txt: "LOADCLOUD",
  asc: "LOADCLOUD",
  svg: "LOADPLAN",
  svgz: "LOADPLAN",
  dxf: "LOADPLAN",
  ifc: "LOADIFC",
  stl: "LOADSTL",
  obj: "LOADOBJ",
  lar: "LOADLAR",
  "lar.json": "LOADLAR",
  xml: "OPEN",
  png: "TEXTURE",
  jpg: "TEXTURE",
  jpeg: "TEXTURE",
  webp: "TEXTURE",
};

export const FOLDER_LOADER = "LOADPOTREE";

export const EXTENSIONS = Object.keys(LOADERS);

export function loaderOf(path: string): string | undefined {
  const extension = /\.(lar\.json|\w+)$/i.exec(path)?.[1].toLowerCase() ?? "";
  return EXTENSIONS.includes(extension) ? LOADERS[extension] : undefined;
}
