// Files that Python has named, as a network. The command's own reader reads them, so Python has none of their values.
import {setHost} from "../base/advice.js";
import {range} from "../base/arrays.js";
import type {RunOptions} from "../base/progress.js";
import {loadNamed} from "../formats/named.node.js";
import {groupWays} from "../network/build.js";
import {isWeightName} from "../network/guess.js";
import {Network} from "../network/network.js";
import {isCoded, take, withUsedLabels} from "../table/column.js";
import {fetchNodeTables} from "./columns.js";
import {chosenLinks, type Frame} from "./network.js";
import {columnAmong, type Needs} from "./question.js";

export async function readFiles(needs: Needs, run: RunOptions): Promise<Frame> {
  const {files, reading, ways, modes, labels, missing, namedWays: named, time, outcome, baseline, ordered} = needs;
  setHost("pythonWithFile");
  const options = {...reading, ways, modes, labels, missing, nodes: fetchNodeTables(needs), ...run};
  const net = await loadNamed(files!, options, {named, time, outcome, baseline, ordered}).finally(() =>
    setHost("python")
  );
  const sets = [...groupWays(net.ways, net.modes)].map(([name, own]) => ({
    ...{name, ways: own, known: null},
    numbers: range(net.nodeSet(name).size)
  }));
  const frame = {needs, names: [...net.columns.keys()], net, sets, rows: null, warnings: net.warnings};
  return needs.isForWorkbench ? {...frame, net: withColumns(net, needs.columns)} : chosenLinks(frame);
}

/** A notebook keeps the workbench's data, so that gets only the ways, the likely weights and the columns in use. */
function withColumns(net: Network, named: readonly string[]): Network {
  const used = [...net.ways, ...named.map((name) => columnAmong(name, [...net.columns.keys()]))];
  return new Network({
    ...net,
    columns: new Map([...net.columns].filter(([name]) => used.includes(name) || isWeightName(name)))
  });
}

/** Some links with all their columns, as python/multiway_cores/_files.py reads them. */
export function rowsOf(net: Network, links: Int32Array): unknown[] {
  return [...net.columns].map(([name, column]) => {
    const own = withUsedLabels(take(column, links));
    return [name, isCoded(own) ? {codes: own.codes, labels: own.labels} : {values: own.values}];
  });
}
