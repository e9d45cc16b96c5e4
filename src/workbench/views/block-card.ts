import {groups, max} from "d3";
import {counted, formatRounded, formatShare} from "../../base/text.js";
import {formatFigure, withinText} from "../../cores/lift.js";
import {type Trait, traitText} from "../../describe/describe.js";
import {type Child, element, html} from "../../dom/element.js";
import {phraseOf} from "../../network/member-words.js";
import type {MatrixModel} from "../../plot/matrix-cells.js";
import type {BlockModel, BlockRows} from "../engine/blocks.js";
import {button} from "../parts/controls.js";

/** The shades of a card's matrix. */
const SHADES = 5;

/** A block in a few lines: what it holds beside what is expected, its most telling members, and its matrix. */
export function blockCard(model: BlockModel, rank: number, onClick: () => void): HTMLElement {
  const {block, comparison, density, score, ways, traits, matrix} = model;
  const {observed, expected, lift, weight, strata = []} = comparison;
  const held = weight === null ? counted(observed, "row") : `${formatRounded(observed)} ${weight}`;
  const times = comparison.ways > 1 && `${formatFigure(lift)} × the expected`;
  const [lead, aside] =
    block.call.name === "surprising"
      ? [times, `score ${formatFigure(score)}`]
      : [`${formatRounded(density)} ${weight ?? "rows"} for each node`, times];
  const card = button("", onClick, {class: "card block", "data-key": `block ${rank}`});
  card.append(
    html("span", {class: "title"}, html("b", {}, `Block ${rank}: ${lead}`), " ", html("small", {}, aside)),
    ...(matrix ? [thumbnail(matrix)] : []),
    html(
      "span",
      {class: "words"},
      html("span", {}, times ? `${held}, where size predicts ${formatFigure(expected)}${withinText(strata)}` : held),
      ...ways.map((own) =>
        html(
          "small",
          {title: phraseOf(own)},
          html("b", {}, own.way),
          ` ${phraseOf(own, ({length}) => length <= 80 - own.way.length, false)}`
        )
      ),
      ...traits.map(traitLine)
    )
  );
  return card;
}

/** Something else that a card's rows have in common. */
export function traitLine(trait: Trait): HTMLElement {
  return html("small", {title: traitText(trait)}, html("i", {}, `${formatShare(trait.inside)} have ${trait.words}`));
}

/** A matrix without names. Its shades go by the square root, so that small cells show beside large ones. */
function thumbnail({bands, cells}: MatrixModel): Element {
  const most = max(cells, ({value}) => value) || 1;
  const [across, down] = bands.map(({labels}) => labels.length);
  const paths = groups(cells, ({value}) => Math.ceil(SHADES * Math.sqrt(value / most))).map(([shade, own]) =>
    element(document, "svg:path", {
      "fill-opacity": 0.1 + (0.9 * shade) / SHADES,
      d: own.map(({at}) => `M${at[0]},${at[1]}h1v1h-1z`).join("")
    })
  );
  const box = {viewBox: `0 0 ${across} ${down}`, preserveAspectRatio: "none", "aria-hidden": "true"};
  return element(
    document,
    "svg:svg",
    box,
    element(document, "svg:title", {}, bands.map(({way}) => way).join(" × ")),
    ...paths
  );
}

/** A block's first rows, under a heading with `action`. */
export function blockRows({block, header, rows}: BlockRows, title: string, action: HTMLElement): Child[] {
  const part = rows.length < block.links.length ? `the first ${rows.length} of ` : "";
  const line = (name: string, texts: readonly string[]): HTMLElement =>
    html("tr", {}, ...texts.map((text) => html(name, {}, text)));
  return [
    html("h3", {}, title, html("small", {}, part + counted(block.links.length, "row")), action),
    html(
      "div",
      {class: "rows", tabindex: 0, role: "region", "aria-label": `Rows of ${title.toLowerCase()}`},
      html("table", {}, html("thead", {}, line("th", header)), html("tbody", {}, ...rows.map((row) => line("td", row))))
    )
  ];
}
