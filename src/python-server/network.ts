// A data frame as a network. Nodes are told apart by Python's numbers alone, which stand in for their IDs at first. The
// IDs replace them in place once anything would look at one: sending a million texts takes longer than a core does.
import {flagged, gather, range} from "../base/arrays.js";
import {checkChoice, checkNames} from "../base/errors.js";
import {freeName} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {listWarnings} from "../formats/split.js";
import {buildNetwork, groupWays} from "../network/build.js";
import {type Choice, chooseWays, needsGuess, sharedIdNotices} from "../network/choose-ways.js";
import {isWeightName} from "../network/guess.js";
import {withLabels} from "../network/labels.js";
import {Network} from "../network/network.js";
import {passingLinks} from "../network/passing.js";
import type {Step} from "../network/provenance.js";
import {aloneText} from "../network/repeats.js";
import {zeroNotices} from "../network/weight-notices.js";
import {withBins} from "../reshape/bin-text.js";
import type {NumberColumn} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {Source} from "../table/source.js";
import {fetchColumns} from "./columns.js";
import type {Needs} from "./question.js";

export interface Frame {
  readonly needs: Needs;
  readonly net: Network;
  readonly sets: readonly FrameSet[];
  /** The frame's row of each link, or null if each row is a link. */
  readonly rows: Int32Array | null;
  readonly warnings: readonly string[];
}

interface FrameSet {
  readonly name: string;
  readonly ways: readonly string[];
  /** Python's number for each node; -1 for the node that stands for a missing end. */
  readonly numbers: Int32Array;
  /** For a way of bins, which Python does not have, the IDs that those numbers stand for. */
  readonly bins?: readonly Id[];
}

/** The lists of IDs that still hold Python's numbers. */
const standIns = new WeakSet<readonly Id[]>();

export function readFrame(needs: Needs): Frame {
  const {names, length, missing, columns: named, tested} = needs;
  const {ways, modes, notices} = waysOf(needs);
  for (const way of checkNames("ways", ways)) checkChoice("column", way, names, "in ways");
  const groups = [...groupWays(ways, modes)];
  const others = names.filter((name) => !ways.includes(name));
  const sent = fetchColumns({
    sets: groups.map(([, own]) => own),
    columns: others.filter((name) => named.includes(name)),
    optional: others.filter((name) => !named.includes(name) && isWeightName(name)),
    tested
  });
  sent.sets.forEach(({size, ends}, set) => {
    const labels = Array.from(range(size));
    groups[set][1].forEach((way, i) => sent.columns.set(way, {codes: ends[i], labels, isTidy: ends.length === 1}));
  });
  const columns = new Map(names.flatMap((name) => (sent.columns.has(name) ? [[name, sent.columns.get(name)!]] : [])));
  const net = buildNetwork(new Source(columns, length, [], (row) => `iloc[${row}]`), {
    ...{ways, modes, missing},
    info: {title: "the frame"},
    provenance: {anyCase: true}
  });
  for (const {ids} of net.sets) standIns.add(ids);

  const samples = groups.map(([name], set) => ({name, ids: sent.sets[set].sample}));
  const onWays = notices.length > 0 || needs.modes ? notices : sharedIdNotices(samples, names);
  const onLists = samples.flatMap(({name, ids}) => (ways.includes(name) ? listWarnings(name, name, ids) : []));
  const ends = sent.sets.flatMap((set) => set.ends);
  const frame = {
    needs,
    net,
    sets: groups.map(([name, own], set) => ({
      name,
      ways: own,
      numbers: new Int32Array(net.sets[set].ids.map((id) => (id as number | null) ?? -1))
    })),
    rows: net.linkCount === length ? null : range(length).filter((row) => ends.every((own) => own[row] >= 0)),
    warnings: [...(needs.isForWorkbench ? [] : onWays), ...net.warnings, ...onLists]
  };
  const isLabelled = Object.keys(needs.labels ?? {}).length > 0;
  fetchIds(frame, needs.isForWorkbench || isLabelled || needs.bin?.length ? ways : named);
  const labelled = isLabelled ? changed(frame, withLabels(net, needs.labels)) : frame;
  return needs.isForWorkbench ? labelled : chosenLinks(labelled);
}

/** Gives the nodes of some ways their IDs. */
export function fetchIds({net, sets}: Frame, ways: readonly string[] = net.ways): void {
  const due = sets.filter(
    (set) => set.ways.some((way) => ways.includes(way)) && standIns.has(net.nodeSet(set.name).ids)
  );
  if (due.length === 0) return;
  fetchColumns({ids: due.map((set) => set.ways)}).ids.forEach((sent, at) => {
    const ids = net.nodeSet(due[at].name).ids as Id[];
    due[at].numbers.forEach((number, node) => (ids[node] = sent[number] ?? null));
    standIns.delete(ids);
  });
}

/** All the columns are fetched only for a guess. */
function waysOf({names, length, ways, modes, namedWays: named, time}: Needs): Choice {
  const request = {ways, modes, named, time};
  const columns = needsGuess(names, request) ? fetchColumns({optional: names}).columns : new Map();
  const choice = chooseWays({columns, length}, request);
  if (!ways && choice.ways.length === 0) throw new Error("no column looks like a way; name the ways with ways=");
  return choice;
}

/** The links that `filter` and `distinct` leave, with the ways of `bin`. */
export function chosenLinks(frame: Frame): Frame {
  const {filter = [], distinct, weighed} = frame.needs;
  const passing = binned(filter.length > 0 ? restricted(frame, flagged(passingLinks(frame.net, filter))) : frame);
  const {linkCount, ends} = passing.net;
  const warnings = [
    ...passing.warnings,
    ...(filter.length > 0 && linkCount === 0 ? [`no link passes ${filter.join(" and ")}`] : []),
    ...(distinct && ends.length === 1 ? [`${aloneText(frame.net)}; name all the ways with ways=`] : []),
    ...zeroNotices(passing.net, weighed)
  ];
  return {...(distinct ? restricted(passing, tuplesOf(linkCount, ends).firsts, {op: "distinct"}) : passing), warnings};
}

function binned(frame: Frame): Frame {
  const {net, needs, rows} = frame;
  if (!needs.bin?.length) return frame;
  // Links without a value are dropped, so the rows' numbers travel with them as a column.
  const row = freeName("row number", net.columns);
  const numbered = new Network({
    ...net,
    columns: new Map(net.columns).set(row, {values: rows ?? range(net.linkCount)})
  });
  const result = withBins(numbered, needs.bin);
  const columns = new Map([...result.columns].filter(([name]) => name !== row));
  const sets = [...groupWays(result.ways, result.modes)].map(([name, ways]) => {
    const {ids} = result.nodeSet(name);
    return frame.sets.find((set) => set.name === name) ?? {name, ways, numbers: range(ids.length), bins: ids};
  });
  const {values} = result.columns.get(row) as NumberColumn;
  return {...changed(frame, new Network({...result, columns})), sets, rows: Int32Array.from(values)};
}

function changed(frame: Frame, net: Network): Frame {
  return {...frame, net, warnings: [...frame.warnings, ...net.warnings.slice(frame.net.warnings.length)]};
}

function restricted(frame: Frame, links: Int32Array, step?: Step): Frame {
  return {...frame, net: frame.net.restrict(links, [], step), rows: frame.rows ? gather(frame.rows, links) : links};
}
