import type { Cloud } from "../../cloud/cloud.ts";
import { boxFacts, counted, type Fact, type Facts, type Topic } from "./facts.ts";
import { corners, defineValueType } from "./value-type.ts";

function cloudFacts({ attributes, traits: { crs }, supply: { count } }: Cloud): Facts {
  // The first quoted words of WKT are the system's name.
  const system = /^\s*\w+\s*\[\s*"([^"]+)"/.exec(crs ?? "")?.[1] ?? crs ?? "not given";
  const points: Fact[] = count === undefined ? [] : [["Points", counted(count)]];
  return {
    facts: [
      ...points,
      ["Coordinate system", system],
      ...(attributes.length === 0 ? [["Attributes", "none"] as const] : []),
    ],
  };
}

/** A cloud of up to this many points is quick to read through. */
const QUICK_POINTS = 2_000_000;

function cloudTopics(cloud: Cloud): Topic[] {
  const { resident, count } = cloud.supply;
  const extent = (): Facts => {
    const points: Fact[] = count === undefined ? [["Points", counted(cloud.count)]] : [];
    return { facts: [...points, ...boxFacts(cloud.box)] };
  };
  const attributes = (): Facts => ({ facts: cloud.attributes.map(({ name, type }) => [name, type]) });
  return [
    { title: "Extent", isQuick: resident === true || (count ?? Infinity) <= QUICK_POINTS, find: extent },
    ...(cloud.attributes.length > 0 ? [{ title: "Attributes", isQuick: true, find: attributes }] : []),
  ];
}

export const cloudType = defineValueType({
  noun: "a point cloud",
  socket: { hue: "rose", path: "M6 1l4.9 3.6L9 10.4H3L1.1 4.6z" },
  describe: (cloud: Cloud) => ({ type: "cloud", points: cloud.count, box: corners(cloud.box) }),
  facts: cloudFacts,
  topics: cloudTopics,
  draw: (cloud) => cloud,
});
