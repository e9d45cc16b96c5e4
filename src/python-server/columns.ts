import type {NodesLike} from "../network/build-nodes.js";
import type {LinkTest} from "../network/link-test.js";
import {cells, type Column} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {exchange} from "./channel.js";
import type {Needs} from "./question.js";

/** What to ask of Python. */
interface ColumnRequest {
  /** The ways of each node set. They come as node numbers, with the first few thousand IDs, which show their kind. */
  readonly sets?: readonly (readonly string[])[];
  /** The ways of the node sets whose IDs are all needed. */
  readonly ids?: readonly (readonly string[])[];
  readonly columns?: readonly string[];
  /** Columns to do without if they cannot be sent. */
  readonly optional?: readonly string[];
  /** Link tests, which Python refuses where its own order of a column is not the one that they would use. */
  readonly tested?: readonly LinkTest[];
  /** The way whose node table is meant, in place of the links. All its columns come. */
  readonly nodes?: string;
}

type Labels = Id[] | Float64Array | {readonly times: Float64Array};

type Declared = Pick<Column, "declared">;

interface Columns<Ids, Others> {
  readonly sets: readonly (Declared & {
    readonly size: number;
    readonly ends: readonly Int32Array[];
    readonly sample: Ids;
  })[];
  readonly ids: readonly Ids[];
  readonly columns: Others;
}

type Sent = Columns<
  Labels,
  [string, {values: Int32Array | Float64Array} | ({codes: Int32Array; labels: Labels} & Declared)][]
>;

export function fetchColumns(request: ColumnRequest): Columns<Id[], Map<string, Column>> {
  const {sets, ids, columns} = exchange<Sent>({
    wanted: {sets: [], ids: [], columns: [], optional: [], tested: [], ...request}
  });
  return {
    sets: sets.map((set) => ({...set, sample: idsOf(set.sample)})),
    ids: ids.map(idsOf),
    columns: new Map(columns.map(([name, own]) => [name, "codes" in own ? {...own, labels: idsOf(own.labels)} : own]))
  };
}

/** The node tables by way or mode. Those that are files are not read yet. */
export function fetchNodeTables({nodes = {}}: Needs): Record<string, string | NodesLike> {
  const fetched = (way: string): NodesLike =>
    Object.fromEntries([...fetchColumns({nodes: way}).columns].map(([name, column]) => [name, cells(column)]));
  return Object.fromEntries(Object.entries(nodes).map(([way, {file}]) => [way, file ?? fetched(way)]));
}

function idsOf(labels: Labels): Id[] {
  return "times" in labels ? Array.from(labels.times, (time) => new Date(time)) : Array.from<Id>(labels);
}
