import { Cloud } from "../../src/cloud/cloud.ts";
import { port } from "../../src/program/ports.ts";
import { refine, simple, type } from "../../src/program/types.ts";

export const cloud = simple(["a point cloud", "point clouds"], ["cloud"], (value) => value instanceof Cloud);

export const cloudPort = port.of("cloud", cloud);

export const distance = refine(type.number, ["a distance from 0 up", "distances from 0 up"], (d) => d >= 0);
