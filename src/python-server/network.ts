// A data frame as a network. Nodes are told apart by Python's numbers alone, which stand in for their IDs at first. The
// IDs replace them in place once anything would look at one: sending a million texts takes longer than a core does.
import {advice} from "../base/advice.js";
import {flagged, gather, range} from "../base/arrays.js";
import {checkChoice, checkNames} from "../base/errors.js";
import {freeName, inAnyCase} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {nodeTables} from "../formats/load.js";
import {listWarnings} from "../formats/split.js";
import {buildNetwork, groupWays, NETWORK_OPTIONS} from "../network/build.js";
import {type Choice, chooseWays, needsGuess, sharedIdNotices, withColumnsMeant} from "../network/choose-ways.js";
import {isWeightName} from "../network/guess.js";
import {withLabels} from "../network/labels.js";
import {columnTested, type LinkTest, linkTestText, parseLinkTest, parseLinkTests} from "../network/link-test.js";
import {Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import {passingLinks, warningsOnTests} from "../network/passing.js";
import type {Step} from "../network/provenance.js";
import {aloneText} from "../network/repeats.js";
import {outcomeTableNotices, tableNotices} from "../network/table-notices.js";
import {withBins} from "../reshape/bin-text.js";
import {withLift} from "../reshape/lift-text.js";
import {type CodedColumn, type Columns, type NumberColumn, takeAll} from "../table/column.js";
import {Dictionary, type Id} from "../table/ids.js";
import {Source} from "../table/source.js";
import {fetchColumns, fetchNodeTables} from "./columns.js";
import {columnsKeyed, type Needs} from "./question.js";

export interface Frame {
  readonly needs: Needs;
  /** All the columns of the frame or the files. */
  readonly names: readonly string[];
  readonly net: Network;
  readonly sets: readonly FrameSet[];
  /** The frame's row of each link, or null if each row is a link. */
  readonly rows: Int32Array | null;
  readonly warnings: readonly string[];
  /** What was sent only for the warnings about a table: a small frame's unused columns, and by way its first IDs. */
  readonly glance?: {readonly unused: Columns; readonly samples: readonly (readonly [string, readonly Id[]])[]};
}

interface FrameSet {
  readonly name: string;
  readonly ways: readonly string[];
  /** Python's number for each node; -1 for the node that stands for a missing end. */
  readonly numbers: Int32Array;
  /** Python has the IDs of the numbers below this, and the rest are from a node table. Of bins or a file it has none. */
  readonly known: number | null;
}

/** A frame of up to so many cells is sent whole, which takes no noticeable time. */
const FEW_CELLS = 50_000;

/** The lists of IDs that still hold Python's numbers. */
const standIns = new WeakSet<readonly Id[]>();

export async function readFrame(needs: Needs): Promise<Frame> {
  const {names, length, missing, columns: named, tested, reading} = needs;
  const forFiles = Object.keys(reading).find((name) => !(NETWORK_OPTIONS as readonly string[]).includes(name));
  if (forFiles) throw new Error(`${advice(forFiles)} says how to read a file, and a frame is read already`);
  const {ways, modes, notices} = waysOf(needs);
  for (const way of checkNames("ways", ways)) checkChoice("column", way, names, "in ways");
  const groups = [...groupWays(ways, modes)];
  const others = names.filter((name) => !ways.includes(name));
  const isUnused = (name: string): boolean => others.includes(name) && !named.includes(name) && !isWeightName(name);
  const isSmall = length * names.length <= FEW_CELLS;
  const sent = fetchColumns({
    sets: groups.map(([, own]) => own),
    columns: others.filter((name) => named.includes(name)),
    optional: others.filter((name) => !named.includes(name) && (isSmall || isWeightName(name))),
    tested: [...tested, ...outcomeTests(needs)]
  });
  // Node tables are matched by ID, and a reading option may read a way's values, so those ways cannot do with numbers.
  const lookedAt = [...Object.keys(needs.nodes ?? {}), ...columnsKeyed(reading)];
  const ids = groups.map(([name, own]) =>
    lookedAt.some((way) => inAnyCase(way, [name, ...own])) ? fetchColumns({ids: [own]}).ids[0] : undefined
  );
  sent.sets.forEach(({size, ends, declared}, set) => {
    const labels = ids[set] ?? Array.from(range(size));
    groups[set][1].forEach((way, i) =>
      sent.columns.set(way, {codes: ends[i], labels, declared, isTidy: ends.length === 1})
    );
  });
  const columns = new Map(names.flatMap((name) => (sent.columns.has(name) ? [[name, sent.columns.get(name)!]] : [])));
  const unused = new Map([...columns].filter(([name]) => isUnused(name)));
  for (const name of unused.keys()) columns.delete(name);
  const source = new Source(columns, length, [], (row) => `iloc[${row}]`);
  const tables = await nodeTables({nodes: fetchNodeTables(needs)}, modes, source);
  const net = buildNetwork(source, {
    ...{...reading, ways, modes, missing},
    nodes: tables.map(({way, set}) => [way, set]),
    info: {title: "the frame"},
    provenance: {anyCase: true}
  });
  for (const [set, own] of net.sets.entries()) if (!ids[set]) standIns.add(own.ids);
  const onNodes = tables.flatMap(({reading: own}) => own?.warnings.map((warning) => `${own.name}: ${warning}`) ?? []);

  const samples = groups.map(([name], set) => ({name, ids: sent.sets[set].sample}));
  const onWays =
    notices.length > 0 || needs.modes || needs.outcome !== undefined ? notices : sharedIdNotices(samples, names);
  const onLists = samples.flatMap(({name, ids}) => (ways.includes(name) ? listWarnings(name, name, ids) : []));
  const ends = sent.sets.flatMap((set) => set.ends);
  const frame = {
    needs,
    names,
    net,
    glance: {
      unused,
      samples: groups.flatMap(([, own], set) => own.map((way) => [way, sent.sets[set].sample] as const))
    },
    sets: groups.map(([name, own], set) => ({
      name,
      ways: own,
      known: sent.sets[set].size,
      numbers: ids[set]
        ? numbersOf(net.sets[set], ids[set])
        : new Int32Array(net.sets[set].ids.map((id) => (id as number | null) ?? -1))
    })),
    rows: net.linkCount === length ? null : range(length).filter((row) => ends.every((own) => own[row] >= 0)),
    warnings: [...(needs.isForWorkbench ? [] : onWays), ...onNodes, ...net.warnings, ...onLists]
  };
  const isLabelled = Object.keys(needs.labels ?? {}).length > 0;
  fetchIds(frame, needs.isForWorkbench || isLabelled || needs.lift || needs.bin?.length ? ways : named);
  const labelled = isLabelled ? changed(frame, withLabels(net, needs.labels)) : frame;
  return needs.isForWorkbench ? labelled : chosenLinks(labelled);
}

/** The outcome as a test of one of the frame's columns, if it is one. */
function outcomeTests({outcome = "", names}: Needs): LinkTest[] {
  const column = !inAnyCase(outcome, names) && inAnyCase(columnTested(outcome) ?? outcome, names);
  return column ? [{...parseLinkTest(outcome), column}] : [];
}

/** Python's number for each node of a set that was made from its IDs. Other nodes get the numbers that follow. */
function numbersOf({name, ids}: NodeSet, sent: readonly Id[]): Int32Array {
  const known = new Dictionary(sent);
  if (known.labels.length < sent.length)
    throw new Error(`some IDs of ${name} can be told apart only in Python; turn them into text or numbers first`);
  let next = sent.length;
  return Int32Array.from(ids, (id) => (id === null ? -1 : known.find(id) < 0 ? next++ : known.find(id)));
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
function waysOf({names, length, ways, modes, namedWays: named, time, outcome, baseline, ordered}: Needs): Choice {
  const request = withColumnsMeant({ways, modes, named, time, outcome, baseline, ordered}, names);
  const columns = needsGuess(names, request) ? fetchColumns({optional: names}).columns : new Map();
  const choice = chooseWays({columns, length}, request);
  if (!ways && choice.ways.length === 0) throw new Error("no column looks like a way; name the ways with ways=");
  return choice;
}

/** The links that `filter` and `distinct` leave, with the ways of `bin`. */
export function chosenLinks(frame: Frame): Frame {
  const {filter = [], distinct, lift, weighed, tested, outcome} = frame.needs;
  const passing = binned(
    filter.length > 0
      ? restricted(frame, flagged(passingLinks(frame.net, filter)), {op: "filterLinks", test: filter})
      : frame
  );
  const {linkCount, ends} = passing.net;
  const warnings = [
    ...passing.warnings,
    ...warningsOnTests(frame.net, filter),
    ...warningsOnTests(passing.net, tested.slice(parseLinkTests(filter).length).map(linkTestText)),
    ...(filter.length > 0 && linkCount === 0 ? [`no link passes ${filter.join(" and ")}`] : []),
    ...(distinct && ends.length === 1 ? [`${aloneText(frame.net)}; name all the ways with ways=`] : []),
    ...(outcome === undefined ? tableNotices(inFull(passing), weighed) : outcomeTableNotices(inFull(passing)))
  ];
  const chosen = distinct ? restricted(passing, tuplesOf(linkCount, ends).firsts, {op: "distinct"}) : passing;
  return {...chosen, net: withLift(chosen.net, lift), warnings};
}

/** The network with all that was sent of the frame, so that it gets the warnings that its file would. */
function inFull({net, rows, glance}: Frame): Network {
  if (!glance) return net;
  const columns = new Map([...(rows ? takeAll(glance.unused, rows) : glance.unused), ...net.columns]);
  for (const [way, sample] of glance.samples) {
    const column = columns.get(way) as CodedColumn;
    if (standIns.has(column.labels as Id[]))
      columns.set(way, {
        ...column,
        labels: column.labels.map((id) => (id === null ? null : (sample[id as number] ?? "")))
      });
  }
  return new Network({...net, columns});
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
    return frame.sets.find((set) => set.name === name) ?? {name, ways, numbers: range(ids.length), known: null};
  });
  const {values} = result.columns.get(row) as NumberColumn;
  return {...changed(frame, new Network({...result, columns})), sets, rows: Int32Array.from(values)};
}

function changed(frame: Frame, net: Network): Frame {
  return {...frame, net, warnings: [...frame.warnings, ...net.warnings.slice(frame.net.warnings.length)]};
}

function restricted(frame: Frame, links: Int32Array, step: Step): Frame {
  return {...frame, net: frame.net.restrict(links, [], step), rows: frame.rows ? gather(frame.rows, links) : links};
}
