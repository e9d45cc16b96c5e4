import {formatNumber} from "../base/text.js";
import {cssOf} from "../dom/color.js";
import {type Content, type Markup, tag} from "../dom/markup.js";
import {fitted, widthOf} from "../dom/text-width.js";
import type {Emphasis, Model} from "./model.js";

/** Some SVG, and the room that it takes from its top left corner. */
export interface Piece {
  readonly markup: Content;
  readonly width: number;
  readonly height: number;
}

const [ROW, MOST_ENTRIES, LONGEST] = [16, 80, 180];

/** A sample that the zoom makes larger than this is left out. */
const LARGEST_SAMPLE = 64;

const heading = (title: string): Markup => tag("text", {y: 11, "font-weight": "bold"}, fitted(title, LONGEST));
const headingWidth = (title: string): number => 1.15 * Math.min(LONGEST, widthOf([title]));

/** The colours' legend, in as few columns as a height allows, or in as many as a width does. */
export function colorLegend(
  {legend}: Model,
  {entries: picked}: Emphasis,
  room: {width: number} | {height: number}
): Piece[] {
  if (!legend) return [];
  const all = legend.entries.filter((_, entry) => picked.length === 0 || picked.includes(entry));
  const rows: {label: string; color?: number}[] = all
    .slice(0, MOST_ENTRIES)
    .map(({label, color}) => ({label: fitted(label, LONGEST), color}));
  if (all.length > MOST_ENTRIES) rows.push({label: `and ${formatNumber(all.length - MOST_ENTRIES)} more`});
  const column = 28 + widthOf(rows.map(({label}) => label));
  const columns = Math.max(
    1,
    "width" in room
      ? Math.floor(room.width / column)
      : Math.ceil(rows.length / Math.max(8, Math.floor(room.height / ROW) - 1))
  );
  const length = Math.ceil(rows.length / columns);
  const markup = rows.map(({label, color}, i) =>
    tag(
      "g",
      {transform: `translate(${column * Math.floor(i / length)},${ROW * (1 + (i % length)) + 2})`},
      color !== undefined && tag("rect", {width: 11, height: 11, y: 1, fill: cssOf(color)}),
      tag("text", {x: 16, y: 11}, label)
    )
  );
  const width = Math.max(columns * column, headingWidth(legend.title));
  return [{markup: [heading(legend.title), ...markup], width, height: ROW * (length + 2)}];
}

/** Samples of the sizes, as large as shapes in the middle of the view, where a unit is `scale` pixels long. */
export function sizeLegends({sizeLegends, shape}: Model, scale: number): Piece[] {
  return sizeLegends.map(({title, entries}) => {
    const shown = entries.filter(({side}) => side * scale <= LARGEST_SAMPLE);
    const indent = Math.max(11, (shown[0]?.side ?? 0) * scale);
    let top = ROW + 2;
    const markup = shown.flatMap(({label, side}) => {
      const pixels = side * scale;
      const middle = top + Math.max(ROW, pixels + 4) / 2;
      top += Math.max(ROW, pixels + 4);
      const [x, y, width] = [(indent - pixels) / 2, middle - pixels / 2, pixels].map((value) => value.toFixed(2));
      return [
        tag("rect", {x, y, width, height: width, rx: shape === "sphere" ? width : null, "fill-opacity": 0.55}),
        tag("text", {x: (indent + 5).toFixed(1), y: (middle + 4).toFixed(1)}, label)
      ];
    });
    const width = Math.max(headingWidth(title), LARGEST_SAMPLE + widthOf(entries.map(({label}) => label)));
    return {markup: [heading(title), ...markup], width: width + 6, height: top + 12};
  });
}

/** Pieces one below the other. */
export function stacked(pieces: readonly Piece[]): Piece {
  let height = 0;
  const markup = pieces.map((piece) =>
    tag("g", {transform: `translate(0,${Math.round((height += piece.height) - piece.height)})`}, piece.markup)
  );
  return {markup, width: Math.ceil(Math.max(0, ...pieces.map(({width}) => width))), height: Math.ceil(height)};
}
