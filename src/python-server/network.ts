import {flagged, gather, pick, range} from "../base/arrays.js";
import {checkNames, isRecord, unknown} from "../base/errors.js";
import {tuplesOf} from "../base/tuples.js";
import {buildNetwork, groupWays} from "../network/build.js";
import {type Choice, chooseWays, needsGuess, sharedIdNotices} from "../network/choose-ways.js";
import {isWeightName} from "../network/guess.js";
import {Network} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {passingLinks} from "../network/passing.js";
import {aloneText} from "../network/repeats.js";
import {zeroNotices} from "../network/weight-notices.js";
import {waysNamedBy, weightsNamedBy} from "../properties/condition.js";
import {readConditions} from "../properties/conditions.js";
import type {Id} from "../table/ids.js";
import {Source} from "../table/source.js";
import type {Channel} from "./channel.js";
import {columnsIn, fetchColumns} from "./columns.js";
import {conditionsIn, type Question} from "./question.js";
import {IN_PYTHON} from "./wording.js";

/** A data frame as a network. */
export interface Frame {
  readonly net: Network;
  /** By node set, Python's number for each node; -1 for the node that stands for a missing end. */
  readonly numbers: readonly Int32Array[];
  /** The frame's row of each link, or null if each row is a link. */
  readonly rows: Int32Array | null;
}

type Warn = (message: string) => void;

/** Nodes are told apart by Python's numbers alone. Their IDs are only put on afterwards, to be tested or shown. */
export async function readFrame(channel: Channel, question: Question, warn: Warn): Promise<Frame> {
  const {names, length, missing, verb, isShown = false} = question;
  const {tested, named} = columnsIn(question);
  const {ways, modes, notices} = await waysOf(channel, question);
  // The workbench shows its ways, and has its own means to change them.
  if (verb !== "explore") notices.forEach(warn);
  for (const way of checkNames("ways", ways)) if (!names.includes(way)) throw unknown("column", way, names, "in ways");
  const sets = [...groupWays(ways, modes)].map(([name, own]) => ({
    name,
    ways: own,
    hasIds: isShown || own.some((way) => named.includes(way))
  }));
  const others = names.filter((name) => !ways.includes(name));
  const sent = await fetchColumns(channel, {
    sets,
    columns: others.filter((name) => named.includes(name)),
    spare: others.filter((name) => !named.includes(name) && isWeightName(name)),
    tested
  });
  if (!question.modes && notices.length === 0 && verb !== "explore") {
    const samples = sets.map(({name}, set) => ({name, ids: sent.sets[set].ids}));
    sharedIdNotices(samples, names, IN_PYTHON).forEach(warn);
  }
  sent.sets.forEach(({size, ends}, set) => {
    const labels = Array.from(range(size));
    sets[set].ways.forEach((way, i) => sent.columns.set(way, {codes: ends[i], labels, isTidy: ends.length === 1}));
  });
  const columns = new Map(names.flatMap((name) => (sent.columns.has(name) ? [[name, sent.columns.get(name)!]] : [])));
  const net = buildNetwork(new Source(columns, length, [], (row) => `iloc[${row}]`), {
    ...{ways, modes, missing},
    info: {title: "the frame"},
    provenance: {anyCase: true}
  });
  net.warnings.forEach(warn);
  const numbers = net.sets.map(({ids}) => new Int32Array(ids.map((id) => (id as number | null) ?? -1)));
  const ends = sent.sets.flatMap((set) => set.ends);
  return {
    net: withIds(
      net,
      sent.sets.map(({ids}, set) => (sets[set].hasIds ? pick(ids, numbers[set]).map((id) => id ?? null) : null))
    ),
    numbers,
    rows: net.linkCount === length ? null : range(length).filter((row) => ends.every((own) => own[row] >= 0))
  };
}

/** All the columns are fetched only for a guess. */
async function waysOf(channel: Channel, question: Question): Promise<Choice> {
  const {names, length, ways, modes, keep} = question;
  const conditions = readConditions(conditionsIn(question), []);
  const request = {ways, modes, named: waysNamedBy(conditions, modes ?? {}, isRecord(keep) ? Object.keys(keep) : [])};
  const columns = needsGuess(names, request) ? (await fetchColumns(channel, {spare: names})).columns : new Map();
  const choice = chooseWays({columns, length}, request, IN_PYTHON);
  if (!ways && choice.ways.length === 0) throw new Error("no column looks like a way; name the ways with ways=");
  return choice;
}

function withIds(net: Network, ids: readonly (Id[] | null)[]): Network {
  const sets = net.sets.map((set, s) => new NodeSet(set.name, ids[s] ?? set.ids));
  const columns = new Map(net.columns);
  net.ways.forEach((way, w) => columns.set(way, {codes: net.ends[w], labels: sets[net.setOf[w]].ids}));
  return new Network({...net, sets, columns});
}

/** The links that `filter` and `distinct` leave. */
export function chosenLinks(frame: Frame, question: Question, warn: Warn): Frame {
  const {filter = [], distinct, weight} = question;
  const passing = filter.length > 0 ? restricted(frame, flagged(passingLinks(frame.net, filter))) : frame;
  const {linkCount, ends} = passing.net;
  if (filter.length > 0 && linkCount === 0) warn(`no link passes ${filter.join(" and ")}`);
  if (distinct && ends.length === 1) warn(`${aloneText(frame.net)}; name all the ways with ways=`);
  const weighed = [...weightsNamedBy(readConditions(conditionsIn(question), [])), ...(weight ? [weight] : [])];
  zeroNotices(passing.net, IN_PYTHON, weighed).forEach(warn);
  return distinct ? restricted(passing, tuplesOf(linkCount, ends).firsts) : passing;
}

function restricted(frame: Frame, links: Int32Array): Frame {
  return {...frame, net: frame.net.restrict(links), rows: rowsOf(frame, links)};
}

function rowsOf({rows}: Frame, links: Int32Array): Int32Array {
  return rows ? gather(rows, links) : links;
}
