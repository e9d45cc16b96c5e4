import type {ColumnTable} from "arquero";
import {live} from "#live";
import {checkNumber, checkOptions} from "../base/errors.js";
import {Summarised} from "../base/summarised.js";
import {aligned, counted} from "../base/text.js";
import type {Chance} from "../chance/result.js";
import type {Core} from "../cores/core.js";
import type {Decomposition} from "../cores/decompose.js";
import {html} from "../dom/element.js";
import {JUPYTER_DISPLAY} from "../dom/markup.js";
import type {Components} from "../network/components.js";
import type {Network} from "../network/network.js";
import type {Clustering} from "../order/cluster.js";
import {plotStairs} from "../plot/stairs/stairs.js";
import {type Block, isBlockList} from "../search/block.js";
import {Stairs} from "../search/stairs.js";
import {isArquero} from "../table/source.js";
import {rowsOf, tableClass} from "../table/table.js";
import type {Timeline} from "../timeline/timeline.js";
import {htmlOf, MOST_ROWS, type Shown} from "./html.js";

/** Options of `show`. */
export interface ShowOptions {
  /** The most rows of a table to show. The default is 20. */
  rows?: number;
}

/**
 * A result or an Arquero table as an element, for Observable and plain pages. Jupyter shows them unasked.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.show(mw.core(net, {an: 2, pl: 2}));
 */
export function show(
  value:
    | Network
    | Core
    | Block
    | readonly Block[]
    | Decomposition
    | Stairs
    | Chance
    | Timeline
    | Components
    | Clustering
    | ColumnTable,
  options: ShowOptions = {}
): HTMLElement {
  checkOptions(options, ["rows"]);
  const rows = checkNumber("rows", options.rows ?? MOST_ROWS);
  if (!(value instanceof Summarised) && !isBlockList(value) && !isArquero(Object(value)))
    throw new Error("show needs a network, a result or an Arquero table");
  const holder = html("div");
  holder.innerHTML = htmlOf(value, rows).source;
  return Object.defineProperty(holder, JUPYTER_DISPLAY, {value: () => renderings(value, rows)});
}

function renderings(value: Shown, rows = MOST_ROWS): Record<string, string> {
  return {
    "text/html": htmlOf(value, rows).source,
    "text/plain": value instanceof Summarised || isBlockList(value) ? String(value) : tableText(value)
  };
}

function tableText(table: ColumnTable): string {
  const more = table.numRows() > MOST_ROWS ? `\n… ${counted(table.numRows(), "row")} in all` : "";
  return aligned(table.columnNames(), rowsOf(table, 0, MOST_ROWS)) + more;
}

// These run wherever the package is imported unbundled, as in a kernel. A bundler drops them unless `show` is used.
for (const {prototype} of [Summarised, tableClass()]) {
  Object.defineProperty(prototype, JUPYTER_DISPLAY, {
    value(this: Summarised | ColumnTable) {
      return renderings(this);
    }
  });
}
Object.defineProperty(Stairs.prototype, JUPYTER_DISPLAY, {
  async value(this: Stairs) {
    const own = renderings(this);
    const chart = await live.stairs([this], plotStairs(this), {});
    return {...own, "text/html": own["text/html"] + chart["text/html"]};
  }
});
Object.defineProperty(tableClass().prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value(this: ColumnTable) {
    return tableText(this);
  }
});
