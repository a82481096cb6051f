import { Catalogue } from "../src/program/catalogue.ts";
import combinators from "./combinators.ts";
import series from "./sequences/series.ts";
import building from "./sequences/building.ts";
import items from "./sequences/items.ts";
import arithmetic from "./numbers/arithmetic.ts";
import numberFunctions from "./numbers/functions.ts";
import logic from "./predicates/logic.ts";
import simpleKinds from "./predicates/simple-kinds.ts";
import compoundKinds from "./predicates/compound-kinds.ts";
import vectors from "./vectors.ts";
import cloudLoaders from "./clouds/load.ts";
import cloudMaking from "./clouds/make.ts";
import cloudSelection from "./clouds/select.ts";
import cloudAnalysis from "./clouds/analyse.ts";
import reconstruction from "./clouds/reconstruct.ts";
import boxes from "./primitives/boxes.ts";
import round from "./primitives/round.ts";
import transforms from "./transforms.ts";
import frames from "./modelling/frames.ts";
import modellingCurves from "./modelling/curves.ts";
import letters from "./modelling/letters.ts";
import solids from "./modelling/solids.ts";
import edges from "./modelling/edges.ts";
import meshing from "./modelling/meshing.ts";
import patterns from "./modelling/patterns.ts";
import queries from "./modelling/queries.ts";
import placing from "./assembly/placing.ts";
import properties from "./properties.ts";
import lines from "./primitives/lines.ts";
import circles from "./primitives/circles.ts";
import polytopes from "./primitives/polytopes.ts";
import marks from "./primitives/marks.ts";
import extruding from "./assembly/extruding.ts";
import cells from "./assembly/cells.ts";
import measures from "./assembly/measures.ts";
import curveFunctions from "./curves/functions.ts";
import curveShapes from "./curves/shapes.ts";
import surfaces from "./surfaces.ts";
import complexes from "./topology/complexes.ts";
import cellRelations from "./topology/cells.ts";
import grids from "./topology/grids.ts";
import integrals from "./topology/integrals.ts";
import booleans from "./topology/booleans.ts";
import arrangements from "./topology/arrangements.ts";
import plans from "./buildings/plans.ts";
import fabric from "./buildings/fabric.ts";
import management from "./buildings/management.ts";
import files from "./files.ts";

const families = [
  // In the order of the palette and the reference.
  combinators,
  series,
  building,
  items,
  arithmetic,
  numberFunctions,
  logic,
  simpleKinds,
  compoundKinds,
  vectors,
  modellingCurves,
  letters,
  solids,
  curveFunctions,
  curveShapes,
  surfaces,
  boxes,
  lines,
  circles,
  round,
  polytopes,
  marks,
  transforms,
  frames,
  placing,
  extruding,
  edges,
  meshing,
  patterns,
  queries,
  cells,
  measures,
  booleans,
  arrangements,
  properties,
  complexes,
  cellRelations,
  grids,
  integrals,
  cloudLoaders,
  cloudMaking,
  cloudSelection,
  cloudAnalysis,
  reconstruction,
  plans,
  fabric,
  management,
  files,
];

export const catalogue = new Catalogue(families.flat());
