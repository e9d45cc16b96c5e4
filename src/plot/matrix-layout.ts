import {formatNumber} from "../base/text.js";
import {fitted, widthOf} from "../dom/text-width.js";
import {WIDTH} from "./chart.js";
import type {MatrixModel} from "./matrix-cells.js";

export const TICK_FONT = 10;

/** The room above a panel for its name, and that between two side by side. */
export const HEADING = 22;
export const GUTTER = 12;

/** A heat map's measures, in pixels. Its panels wrap into a grid. */
export interface MatrixLayout {
  readonly columns: number;
  readonly rows: number;
  /** The names across and down, cut to the room that they have. */
  readonly labels: readonly (readonly string[])[];
  /** A cell's width and height. */
  readonly steps: readonly number[];
  readonly isUpright: boolean;
  readonly box: Record<"width" | "height" | "marginTop" | "marginRight" | "marginBottom" | "marginLeft", number>;
}

/** With `isSnug`, the width is only a limit: a few columns are not stretched to fill it. */
export function matrixLayout(
  {bands: [across, down, panels]}: MatrixModel,
  {
    width = WIDTH,
    height,
    isSnug,
    marginRight = 8
  }: {width?: number; height?: number; isSnug?: boolean; marginRight?: number}
): MatrixLayout {
  const facets = panels?.labels.length || 1;
  const labels = [across, down].map(({labels, runs}) =>
    labels.map((label, band) => {
      const more = runs && runs[band].size > 1 ? ` +${formatNumber(runs[band].size - 1)}` : "";
      return fitted(label, Math.min(200, width / 4) - widthOf([more], TICK_FONT), TICK_FONT) + more;
    })
  );
  const [wide, tall] = labels.map(({length}) => length || 1);
  const marginLeft = 26 + widthOf(labels[1], TICK_FONT);
  const room = width - marginLeft - marginRight;

  // A few panels get the width to name each column. Many would make too long a page, so they may be smaller.
  const wanted = Math.min(Math.max(90, 8.5 * wide), facets > 4 ? Math.max(110, room / 4) : Infinity);
  const rows = Math.ceil(facets / Math.max(1, Math.floor((room + GUTTER) / (wanted + GUTTER))));
  const columns = Math.ceil(facets / rows);
  const widest = isSnug ? Math.max(36, (panels ? 90 : 0) / wide) : Infinity;
  const xStep = Math.min(widest, Math.max(1, room - GUTTER * (columns - 1)) / columns / wide);

  const isUpright = widthOf(labels[0], TICK_FONT) > xStep - 2;
  const [marginTop, marginBottom] = [panels ? HEADING : 6, 28 + (isUpright ? widthOf(labels[0], TICK_FONT) : 10)];
  const around = marginTop + marginBottom + HEADING * (rows - 1);
  const yStep = height
    ? Math.max(1, height - around) / rows / tall
    : Math.min(Math.max(xStep, facets > 4 ? 0 : 11), 22, Math.max(760, 0.8 * room) / tall);
  const box = {
    width: Math.ceil(marginLeft + marginRight + columns * xStep * wide + GUTTER * (columns - 1) - 1e-6),
    height: Math.ceil(around + Math.max(22, rows * yStep * tall) - 1e-6),
    ...{marginTop, marginRight, marginBottom, marginLeft}
  };
  return {columns, rows, labels, steps: [xStep, yStep], isUpright, box: {...box, width: Math.max(280, box.width)}};
}
