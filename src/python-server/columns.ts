import {unknown} from "../base/errors.js";
import {inAnyCase} from "../base/text.js";
import {type LinkTest, parseLinkTest} from "../network/link-test.js";
import {weightsNamedBy} from "../properties/condition.js";
import {readConditions} from "../properties/conditions.js";
import type {Column} from "../table/column.js";
import type {Id} from "../table/ids.js";
import type {Channel} from "./channel.js";
import {conditionsIn, type Question} from "./question.js";

/** What to ask of Python. */
export interface ColumnRequest {
  /** Node sets, whose ways come as node numbers. All IDs come too where they are tested or shown. */
  readonly sets?: readonly {readonly name: string; readonly ways: readonly string[]; readonly hasIds: boolean}[];
  readonly columns?: readonly string[];
  /** Columns to do without if they cannot be sent. */
  readonly spare?: readonly string[];
  /** Link tests, which Python refuses where its own order of a column is not the one that they would use. */
  readonly tested?: readonly LinkTest[];
}

type Labels = Id[] | Float64Array | {readonly times: Float64Array};

interface SentSet<Ids> {
  readonly size: number;
  readonly ends: readonly Int32Array[];
  /** All the IDs if they were asked for, and else the first few thousand, which show what kind they are. */
  readonly ids: Ids;
}

interface Sent {
  readonly sets: readonly SentSet<Labels>[];
  readonly columns: readonly [string, {values: Int32Array | Float64Array} | {codes: Int32Array; labels: Labels}][];
}

export async function fetchColumns(
  channel: Channel,
  {sets = [], columns = [], spare = [], tested = []}: ColumnRequest
): Promise<{sets: SentSet<Id[]>[]; columns: Map<string, Column>}> {
  await channel.send({wanted: {sets, columns, spare, tested}});
  const sent = await channel.receive<Sent>();
  return {
    sets: sent.sets.map(({ids, ...set}) => ({...set, ids: idsOf(ids)})),
    columns: new Map(
      sent.columns.map(([name, own]) => [name, "codes" in own ? {codes: own.codes, labels: idsOf(own.labels)} : own])
    )
  };
}

function idsOf(labels: Labels): Id[] {
  return "times" in labels ? Array.from(labels.times, (time) => new Date(time)) : Array.from<Id>(labels);
}

/** The link tests of a question, and all the columns that it names besides ways. Letter case matters as little as in a file. */
export function columnsIn(question: Question): {tested: LinkTest[]; named: string[]} {
  const {names, filter = [], weight, columns = []} = question;
  const conditions = readConditions(conditionsIn(question), []);
  const found = (name: string): string => {
    const own = inAnyCase(name, names);
    if (own === undefined) throw unknown("column", name, names);
    return own;
  };
  const tests = [...filter, ...conditions.flatMap(({only = []}) => only as string | readonly string[])];
  const tested = tests.map(parseLinkTest).map((test) => ({...test, column: found(test.column)}));
  const weights = weightsNamedBy(conditions);
  return {
    tested,
    named: [
      ...tested.map(({column}) => column),
      ...[...weights, ...(weight == null ? [] : [weight]), ...columns].map(found)
    ]
  };
}
