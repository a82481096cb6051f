// Where web-ifc departs from the specification, the model is changed to give the right shape, or the user is told.
import type { IfcAPI } from "web-ifc";
import { warn } from "../../fl/warnings.ts";
import type { ElementData } from "./element-data.ts";

export function correct(api: IfcAPI, model: number, facts: ElementData): void {
  for (const id of facts.all("IfcZShapeProfileDef")) {
    // It takes the length of one flange for the width of the whole section.
    const profile = api.GetLine(model, id);
    profile.FlangeWidth.value = 2 * profile.FlangeWidth.value - profile.WebThickness.value;
    api.WriteLine(model, profile);
  }
  if (facts.all("IfcRoundedRectangleProfileDef").length > 0)
    warn("its rounded rectangles are read with sharp corners");
}
