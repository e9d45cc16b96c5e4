import type {Core} from "../cores/core.js";
import type {Chart} from "../plot/chart.js";
import type {Stairs} from "../search/stairs.js";
import type {Preset} from "../workbench/settings.js";

/** What a Jupyter cell shows, by media type. */
export type Renderings = Record<string, string>;

/**
 * A kernel cannot hear a page's events, so an input that ends a cell is made anew in a frame, with its own script and
 * data. The package's `#live` import leaves those scripts out of browsers.
 */
export interface Live {
  explorer(core: Core, width: number): Promise<Renderings>;
  /** `options` are those that the chart was drawn with. */
  stairs(all: readonly Stairs[], chart: Chart, options: object): Promise<Renderings>;
  /** Without a core, it is the drop zone. */
  workbench(core: Core | undefined, preset: Preset): Promise<Renderings>;
}
