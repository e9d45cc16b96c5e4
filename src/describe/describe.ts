// What else the links of a core or a block have in common. Each column's test is sought in a sample, so that a large table
// costs little more than a small one. Only a test that was found is then run on all links, which makes its shares exact.
import type {ColumnTable} from "arquero";
import {countOf, gather} from "../base/arrays.js";
import {checkNames, checkOptions, messageOf, unknown} from "../base/errors.js";
import {counted, formatShare, inAnyCase, TERMINAL, wrapped} from "../base/text.js";
import {Core} from "../cores/core.js";
import {outcomeColumn} from "../hotspots/outcome.js";
import {attributesOf} from "../network/attributes.js";
import {follows} from "../network/guess.js";
import {unitOf} from "../network/margins.js";
import type {Network} from "../network/network.js";
import {passingLinks} from "../network/passing.js";
import {lookUp} from "../network/weights.js";
import {columnsReadBy} from "../properties/condition.js";
import {Block} from "../search/block.js";
import {type Column, isCoded, take} from "../table/column.js";
import {isId} from "../table/ids.js";
import {addUp} from "../table/sums.js";
import {tableOf} from "../table/table.js";
import {explanationOf, searchedBy} from "./explaining.js";
import {type Levels, levelsOf} from "./levels.js";
import {type Sample, sampleOf} from "./sample.js";
import {bestClause} from "./trait.js";

/** A test whose shares inside and outside differ by less than this says nothing that the links have in common. */
const LEAST_GAP = 0.1;

/** So many of the most telling columns are tried as strata. */
const TRIED_AS_STRATA = 3;

/** Options of `describe`. */
export interface DescribeOptions {
  /** Columns of the links, and attributes such as "item.genre". The default is all that did not select it. */
  columns?: readonly string[];
}

/** A table of `column`, `test`, `inside` and `outside`. It prints as a summary. */
export type Description = ColumnTable & {
  /** The column that explains most of the lift, if one does, and how to look past it. */
  readonly warnings: readonly string[];
};

/** @internal A test on one column, and the shares of links that pass it in the selection and in the rest. */
export interface Trait {
  readonly column: string;
  readonly test: string;
  /** The test for people, with labels for IDs and a long list cut short. */
  readonly words: string;
  readonly inside: number;
  readonly outside: number;
}

/** @internal */
export interface Traits {
  readonly traits: readonly Trait[];
  readonly warnings: readonly string[];
}

/**
 * What else the links of a core or a block have in common. A row has a `column`, a link `test` on it, and the shares of
 * links that pass it `inside` and `outside`. The widest gap comes first, and a column that says nothing has no row.
 *
 * @example
 * const olympics = await mw.dataset("Olympics16S");
 * const [block] = mw.surprising(olympics, {ways: ["NOC", "Sport"], count: 1});
 * console.log(mw.describe(block).objects());
 */
export function describe(of: Core | Block, options: DescribeOptions = {}): Description {
  if (!(of instanceof Core || of instanceof Block))
    throw new Error(`describe takes a core or a block${Array.isArray(of) ? "; of a list, give one at a time" : ""}`);
  checkOptions(options, ["columns"]);
  const found = traitsOf(of, options);
  const text = {value: () => traitsText(found)};
  return Object.defineProperties(traitsTable(found.traits), {
    warnings: {value: Object.freeze([...found.warnings])},
    toString: text,
    [Symbol.for("nodejs.util.inspect.custom")]: text
  }) as Description;
}

/** @internal `net` may have more columns than the selection's own network. Without `explains`, no strata are tried. */
export function traitsOf(
  of: Core | Block,
  {columns, net = of.parent, explains = true}: DescribeOptions & {net?: Network; explains?: boolean} = {}
): Traits {
  const names = columns ? namedColumns(net, columns) : otherColumns(of, net);
  if (of.linkCount === 0 || of.linkCount === net.linkCount)
    return {
      traits: [],
      warnings: [`It has ${of.linkCount === 0 ? "no" : "every"} link, so there is nothing to compare.`]
    };
  if (names.length === 0)
    return {traits: [], warnings: ["The links have no other column, and the nodes no attribute."]};
  const sample = sampleOf(net.linkCount, of.linkNumbers);
  const warnings: string[] = [];
  const found = names
    .flatMap((name) => {
      try {
        return traitOf(of, net, name, sample) ?? [];
      } catch (error) {
        // A value outside the sample may fit no test, as "TBD" does among dates.
        warnings.push(`Left out ${name}: ${messageOf(error)}.`);
        return [];
      }
    })
    .filter(({trait, levels}) => columns ?? !isAlias(of, net, trait.column, levels))
    .sort(({trait: a}, {trait: b}) => b.inside - b.outside - (a.inside - a.outside));
  const candidates = found.filter(({trait}) => explains && net.columns.has(trait.column)).slice(0, TRIED_AS_STRATA);
  const explanation = explanationOf(
    of,
    net,
    candidates.map(({levels}) => levels)
  );
  return {traits: found.map(({trait}) => trait), warnings: [...(explanation ? [explanation] : []), ...warnings]};
}

/** @internal */
export const TRAIT_COLUMNS = ["column", "test", "inside", "outside"] as const;

/** @internal */
export function traitsTable(traits: readonly Trait[]): ColumnTable {
  return tableOf(TRAIT_COLUMNS.map((name) => [name, traits.map((trait) => trait[name])]));
}

/** @internal A trait in one line. */
export function traitText({words, inside, outside}: Trait): string {
  return `${words}: ${formatShare(inside)} of its links, ${formatShare(outside)} of the rest`;
}

/** @internal For people, with at most `top` traits. */
export function traitsText({traits, warnings}: Traits, top = Infinity): string {
  const rows = traits.slice(0, top).map(({words, inside, outside}) => {
    const shares = `${formatShare(inside).padStart(8)}${formatShare(outside).padStart(9)}  `;
    return shares + wrapped(words, "", TERMINAL - shares.length).replaceAll("\n", "\n".padEnd(shares.length + 3));
  });
  const more = traits.length > top ? [`  and ${counted(traits.length - top, "more column")}`] : [];
  const none = warnings.length > 0 ? [] : ["No other column tells its links from the rest."];
  const lines = rows.length > 0 ? ["  inside  outside  what else its links have in common", ...rows, ...more] : none;
  return [...lines, ...warnings.map((text) => wrapped(text))].join("\n");
}

function traitOf(
  {linkNumbers}: Core | Block,
  net: Network,
  name: string,
  {links, inside}: Sample
): {trait: Trait; levels: Levels} | undefined {
  const attribute = attributesOf(net).get(name);
  const whole = attribute?.column ?? net.columns.get(name)!;
  const rows = attribute ? gather(net.ends[attribute.way], links) : links;
  const levels = levelsOf(net, name, take(whole, rows), whole);
  const clause = bestClause(levels, inside, attribute ? linksPerNode(rows, inside) : 1);
  if (!clause) return undefined;
  const passes = passingLinks(net, clause.tests);
  const passed = countOf(gather(passes, linkNumbers));
  const shares = {
    inside: passed / linkNumbers.length,
    outside: (countOf(passes) - passed) / (net.linkCount - linkNumbers.length)
  };
  if (shares.inside - shares.outside < LEAST_GAP) return undefined;
  return {trait: {column: name, test: clause.tests.join(" and "), words: clause.words, ...shares}, levels};
}

/** All links of a node share its attributes, so they are only one observation. The smaller side of the sample decides. */
function linksPerNode(ends: Int32Array, inside: number): number {
  const nodes = 2 * inside > ends.length ? ends.subarray(inside) : ends.subarray(0, inside);
  const size = nodes.reduce((most, node) => Math.max(most, node + 1), 0);
  return unitOf(addUp(nodes, new Float64Array(nodes.length).fill(1), new Float64Array(size)));
}

function namedColumns(net: Network, columns: readonly string[]): string[] {
  const known = [...net.columns.keys(), ...attributesOf(net).keys()];
  return checkNames("columns", columns).map((name) => {
    const own = inAnyCase(name, known);
    if (own === undefined) throw unknown("column", name, known);
    return own;
  });
}

/** The columns and attributes that had no part in selecting it, except labels, the ends of bins, and nested values. */
function otherColumns(of: Core | Block, net: Network): string[] {
  const {outcome, baseline} = of.call.options as {outcome?: string; baseline?: string};
  const read = of instanceof Core ? columnsReadBy(of.conditions) : [of.weightName ?? baseline ?? []].flat();
  const skipped = new Set<Column | undefined>([
    ...[...selectingWays(of), ...read].map((name) => lookUp(net, net.columns, name)),
    outcome === undefined ? undefined : outcomeColumn(net, outcome),
    ...net.sets.flatMap((set) => [set.labelColumn, set.isScale ? set.attributes.get("to") : undefined])
  ]);
  const attributes = [...attributesOf(net)].map(([name, {column}]) => [name, column] as const);
  const isFlat = (column: Column): boolean =>
    !isCoded(column) || column.labels.slice(0, 100).every((label) => label == null || isId(label));
  return [...net.columns, ...attributes].flatMap(([name, column]) =>
    !skipped.has(column) && isFlat(column) ? name : []
  );
}

function selectingWays(of: Core | Block): string[] {
  const sets = searchedBy(of).filter((set) => of instanceof Core || of.narrows(set));
  return of.parent.ways.filter((_, way) => sets.includes(of.parent.setOf[way]));
}

/** Whether a column is a way that selected it under another name, or the one whose bins did. It would repeat the members. */
function isAlias(of: Core | Block, net: Network, name: string, {net: {sets}}: Levels): boolean {
  const column = net.columns.get(name);
  return selectingWays(of).some((way) => {
    const [own, {size}] = [net.columns.get(way)!, net.nodeSet(way)];
    if (
      net.provenance.trace?.some(
        (step) => step.op === "bin" && step.column === name && (step.name ?? step.interval ?? `${name}Bin`) === way
      )
    )
      return true;
    return column && isCoded(column) && size > 2 && 2 * sets[0].size > Math.min(size, 1000) && follows(own, column);
  });
}
