import { show } from "../../fl/show.ts";
import { type Check, warnLater } from "../../fl/warnings.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { findOverlap } from "./overlap.ts";

/** The check of whether a shape's parts overlap. `advice` ends its warning. */
export function overlapCheck(shape: Hpc, advice?: string): Check {
  return (deadline) => {
    const overlap = findOverlap(shape, deadline);
    if (!overlap) return "unfinished";
    if (overlap.status === "none") return undefined;
    const near = overlap.status === "found" && overlap.near?.map((x) => Number(x.toFixed(9)) + 0);
    const finding =
      overlap.status === "found"
        ? `parts overlap${near ? ` near ${show(near, 60, 7)}` : ""}, and what they share counts twice`
        : "parts may overlap, but are too large or too many to test. What they share would count twice";
    return advice
      ? { text: `${finding}. ${advice}` }
      : { text: `${finding}. UNION fuses them`, remedy: "fuse" };
  };
}

/** For an operation that adds up over parts: gives the shape back, and warns later if they overlap. */
export function watchedForOverlap(shape: Hpc, advice?: string): Hpc {
  warnLater(overlapCheck(shape, advice));
  return shape;
}
