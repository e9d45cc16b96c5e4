import type * as Plot from "@observablehq/plot";
import type {MatrixLook} from "../matrix-spec.js";
import {diagonalSpec} from "./diagonal-spec.js";
import type {BlocksModel} from "./model.js";
import {profilesSpec} from "./profiles-spec.js";

/** The plot of some blocks, at a width. */
export function blocksSpec(
  model: BlocksModel,
  look: Pick<MatrixLook, "width" | "height" | "isSnug">
): Plot.PlotOptions {
  return "profiles" in model ? profilesSpec(model, look.width) : diagonalSpec(model, look);
}
