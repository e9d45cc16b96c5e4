import {analysisNamed} from "../analyses/all.js";
import {isRecord, unknown} from "../base/errors.js";
import {inAnyCase} from "../base/text.js";
import {columnsNamed, type Values} from "../calls/options.js";
import type {NetworkOptions} from "../network/build.js";
import type {Explained} from "../network/guess-explaining.js";
import type {Labels} from "../network/labels.js";
import {columnTested, type LinkTest, parseLinkTests} from "../network/link-test.js";
import type {Modes} from "../network/network.js";
import {waysNamedBy, weightsNamedBy} from "../properties/condition.js";
import {type Conditions, readConditions} from "../properties/conditions.js";
import {degree} from "../properties/degree.js";
import {parseBin, waysBeforeBins} from "../reshape/bin-text.js";
import {LIFT, parseLift} from "../reshape/lift-text.js";
import type {Keep} from "../search/keep.js";
import type {Thresholds} from "../search/tightest.js";

/** A data frame's size or the names of files, and the keywords that make links of the rows. */
interface Links extends Pick<NetworkOptions, "missing">, Explained {
  readonly names: readonly string[];
  readonly length: number;
  /** With these, the frame is empty. */
  readonly files?: readonly string[];
  /** Python's working folder, if it has named a file of links or nodes. */
  readonly folder?: string;
  /** The size and time of each such file, so that a network is not kept beyond a change to them. */
  readonly stamps?: unknown;
  /** The options of `load` that have no place of their own here. */
  readonly reading?: Values;
  /** By way or mode, a file or the key of a frame's contents. */
  readonly nodes?: Readonly<Record<string, {readonly file?: string; readonly table?: string}>>;
  readonly ways?: readonly string[];
  readonly modes?: Modes;
  readonly filter?: readonly string[];
  readonly distinct?: boolean;
  readonly lift?: string;
  readonly bin?: readonly string[];
  readonly labels?: Labels;
  /** The column that a timeline goes by. */
  readonly time?: string;
}

/** What Python asks about a data frame. The columns follow on request, so only those in use are sent. */
export interface Question extends Links {
  /** The name of an analysis, whose options are among the keys; or `explore`. */
  readonly verb: string;
  readonly conditions?: number | readonly string[];
  /** In place of `conditions`. An object would put the keys that are numbers first. */
  readonly degrees?: readonly (readonly [string, number | null])[];
  readonly keep?: Keep;
  /** The thresholds that an earlier answer to this question has found. */
  readonly settled?: Thresholds;
  readonly weight?: string | null;
  /** More columns, for the workbench or for the shuffles of a result. */
  readonly columns?: readonly string[];
  /** For the workbench's code: the user's variables that hold the frame of links and those of nodes, if all have one. */
  readonly variables?: {readonly links: string; readonly nodes: Readonly<Record<string, string>>};
}

/** All of a question that its network depends on. Questions with the same needs share one. */
export interface Needs extends Links {
  readonly reading: Values;
  /** The ways that the question speaks of, where it does not list them. */
  readonly namedWays: readonly string[];
  /** All the columns that it names, besides as ways. */
  readonly columns: readonly string[];
  readonly tested: readonly LinkTest[];
  /** The weights that it sums. */
  readonly weighed: readonly string[];
  /** The workbench gets every link, and shows its ways and filters itself. */
  readonly isForWorkbench: boolean;
}

export function conditionsIn({conditions, degrees}: Question): Conditions | undefined {
  return degrees?.map(([way, min]) => ({way, property: degree(), min: min ?? undefined})) ?? conditions;
}

/** In a column's name, letter case matters as little as in a file. */
export function columnAmong(name: string, names: readonly string[]): string {
  const own = inAnyCase(name, names);
  if (own === undefined) throw unknown("column", name, names);
  return own;
}

export function needsOf(question: Question): Needs {
  const {names, length, files, folder, stamps, reading = {}, nodes = {}, missing} = question;
  const {verb, ways, modes, filter = [], distinct, lift, bin = [], labels = {}, time, keep, weight} = question;
  const {outcome, baseline, ordered} = question;
  // Only a guess depends on these, and other questions should share their network whatever they order.
  const explained = outcome === undefined ? {} : {outcome, baseline, ordered};
  const isForWorkbench = verb === "explore";
  const conditions = readConditions(conditionsIn(question), []);
  const found = (name: string): string => (files ? name : columnAmong(name, names));
  const binned = bin.map(parseBin);
  // A way that a bin makes is no column of the frame, and nor is a node attribute such as "item.genre".
  const isAttribute = (name: string): boolean =>
    Object.keys(nodes).length > 0 && name.includes(".") && !inAnyCase(name, names);
  const isOwn = (name: string): boolean =>
    !binned.some((own) => own.name === name) && !isAttribute(name) && !(lift && name === LIFT);
  const tests = parseLinkTests([...filter, ...conditions.flatMap(({only = []}) => only as string | readonly string[])]);
  const tested = tests.filter(({column}) => isOwn(column)).map((test) => ({...test, column: found(test.column)}));
  const weighed = [...weightsNamedBy(conditions), ...(weight == null ? [] : [weight])];
  // These may name a column, but a label may also be an attribute of the nodes, and a text may mean anything.
  const perhaps = [...Object.values(labels), ...columnsHinted(question)].flatMap(
    (name) => inAnyCase(name, names) ?? []
  );
  const named = [
    ...[...tested, ...binned].map(({column}) => column),
    ...((lift !== undefined && parseLift(lift).strata) || []).filter((name) => !Object.hasOwn(modes ?? {}, name)),
    ...[...weighed, ...perhaps, ...(question.columns ?? [])],
    ...(files || Object.keys(nodes).length > 0 ? [] : Object.values(labels).filter((name) => name !== "id")),
    ...(isForWorkbench ? [] : columnsNamed(analysisNamed(verb).options, {...question}))
  ];
  const namedWays = ways ? [] : waysNamedBy(conditions, modes ?? {}, isRecord(keep) ? Object.keys(keep) : []);
  return {
    ...{names, length, files, folder, stamps, reading, nodes, missing},
    ...{modes, filter, distinct, lift, bin, labels, time, tested, weighed, isForWorkbench, ...explained},
    ways: ways && waysBeforeBins(ways, bin),
    namedWays: waysBeforeBins(namedWays, bin),
    columns: named.filter(isOwn).map(found)
  };
}

/** What the options of type text name or test, and the keys of the reading options that go by column. */
function columnsHinted(question: Question): string[] {
  const {verb, reading = {}} = question;
  const options = verb === "explore" ? [] : Object.entries(analysisNamed(verb).options);
  const texts = options.flatMap(([name, {type}]) => (type === "text" ? ({...question} as Values)[name] : []));
  return [
    ...texts.flatMap((text) => (typeof text === "string" ? [text, columnTested(text) ?? text] : [])),
    ...columnsKeyed(reading)
  ];
}

/** The columns that reading options such as `split` have as keys. */
export function columnsKeyed(reading: Values): string[] {
  return Object.values(reading).flatMap((value) => (isRecord(value) ? Object.keys(value) : []));
}
