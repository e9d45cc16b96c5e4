import {host} from "#host";
import {checkOptions, checkSwitch} from "../base/errors.js";
import {svgFileOf} from "../base/picture.js";
import {printable} from "../base/text.js";
import {type Block, isBlockList} from "../search/block.js";
import {checkBlocks, united} from "../search/united.js";
import {filesOf} from "../table/origins.js";
import {isArquero} from "../table/source.js";
import {dialectOf, encodeAs, type EncodeOptions, parentOf, type Savable} from "./encode.js";
import type {Pieces} from "./pieces.js";
import {formatOf, isGzip, type SAVE_FORMATS} from "./save-formats.js";

export {encodeAs};

/** Options of `save`. */
export interface SaveOptions {
  /** The default is to go by the extension. A name that ends in .gz is packed with gzip either way. */
  format?: (typeof SAVE_FORMATS)[number];
  /** Allows replacing a file that the network or table was loaded from. */
  overwrite?: boolean;
  /** For .net and graph formats: the weight to write. The default is the first in a core's conditions, or else `w` or `weight`; null writes none. */
  weight?: string | null;
  /** For .clu and .vec: the node attribute to write. */
  attribute?: string;
  /** Whether text that a spreadsheet would run gets an apostrophe in front. By default it does in .csv and .tsv only. */
  guard?: boolean;
  /** For .net: false leaves out the byte-order mark, which Pajek needs for labels beyond ASCII, and igraph refuses. */
  bom?: boolean;
}

/**
 * Writes a file, whole or not at all; in a browser, it is offered as a download. A core is saved as its network, and a
 * decomposition as a table of core values, or in a graph format as the network with those on its nodes. As .clu or .vec,
 * they give a number for each vertex of the whole network. Under the extension of the delimited file that they came
 * from, rows keep its dialect. What other programs must know of the file goes to `console.warn`. A chart or a 3D view is
 * saved as .svg. A list of blocks is saved as their links, with a column `block` that numbers them.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * await mw.save(mw.core(net, {an: 2, pl: 2}), "core.csv");
 */
export async function save(
  given: Savable | readonly Block[] | Element,
  path: string | URL,
  options: SaveOptions = {}
): Promise<void> {
  checkOptions(options, ["format", "overwrite", "weight", "attribute", "guard", "bom"]);
  checkSwitch("guard", options.guard);
  checkSwitch("bom", options.bom);
  const svg = svgFileOf(given);
  if (svg !== undefined) {
    if (options.format || !/\.svg$/i.test(String(path)))
      throw new Error(`a picture is saved as .svg, not as ${options.format ?? path}`);
    return host.write(path, [svg], []);
  }
  const what = isBlockList(given) ? united(checkBlocks(given, "save")[0].parent, given) : (given as Savable);
  const net = parentOf(what);
  if (!net && !isArquero(Object(what)))
    throw new Error(
      "save needs a network, a core, a block, a decomposition or an Arquero table, or one of our charts or 3D views"
    );
  const warn = (message: string): void => console.warn(printable(`${path}: ${message}`));
  const pieces = await encodeFile(what, path, {...options, warn});
  await host.write(path, pieces, options.overwrite ? [] : (net?.provenance.files ?? filesOf(what)));
}

/** The contents of a file of this name. */
export async function encodeFile(
  what: Savable,
  name: string | URL,
  options: EncodeOptions & {format?: string}
): Promise<Pieces> {
  const format = options.format ?? formatOf(name, dialectOf(what)?.extension);
  if (!isGzip(name)) return encodeAs(what, format, options);
  if (format === "parquet")
    throw new Error("Parquet is packed already, and few programs read it in gzip; leave out .gz");
  return (await import("./gzip.js")).gzip(await encodeAs(what, format, options));
}
