import { type Example, examples } from "../state/examples.ts";

/** The examples under each heading of the gallery, the simplest first. */
const SUBJECTS: Readonly<Record<string, readonly string[]>> = {
  "First steps": ["ladder", "wall", "spiral-stair", "refectory"],
  "Architecture and structures": [
    "handrail",
    "facade",
    "space-frame",
    "gridshell",
    "twisted-tower",
    "temple",
  ],
  "Things to make": ["enclosure", "gear-and-bolt", "lampshade", "turbo-pump"],
  "Buildings and scans": ["apartment-block", "tower", "tower-study", "scan-to-solid"],
  "Curves and surfaces": ["ripple", "helicoid", "coons-patch", "gyroid"],
  "Topology and recursion": ["atoms", "dwelling", "manhattan", "menger", "fractal-tree", "tesseract"],
};

/** Every example once. One that has no subject comes last. */
export function examplesBySubject(): [subject: string, examples: Example[]][] {
  const listed = Object.values(SUBJECTS).flat();
  const others = examples.map(({ id }) => id).filter((id) => !listed.includes(id));
  return Object.entries({ ...SUBJECTS, More: others })
    .map(([subject, ids]): [string, Example[]] => [
      subject,
      ids.flatMap((id) => examples.filter((each) => each.id === id)),
    ])
    .filter(([, members]) => members.length > 0);
}
