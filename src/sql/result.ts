import type {ColumnTable} from "arquero";
import {extentOf, gather, pick, range} from "../base/arrays.js";
import {checkOptions} from "../base/errors.js";
import type {RunOptions} from "../base/progress.js";
import {Summarised} from "../base/summarised.js";
import {aligned, counted, quote, tuple, wrapped} from "../base/text.js";
import {checkIndex} from "../cores/core.js";
import {buildNetwork} from "../network/build.js";
import {heldText} from "../cores/summary.js";
import {captionOf} from "../network/captions.js";
import type {Modes, Network} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {type Condition, conditionText} from "../properties/condition.js";
import {takeAll} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {Source} from "../table/source.js";
import {plainColumn, revived} from "./columns.js";
import type {Engine, TableName} from "./engine.js";
import type {Members} from "./members.js";
import type {Plan} from "./plan.js";
import {Queries} from "./queries.js";
import {checkCount, inSession, type Session} from "./session.js";

/** How a core was reached. */
type Run = {rounds: number; handedOver: number | null; warnings: readonly string[]};

/** Bytes that are spelt in hex could meet text with that very spelling. */
function checkDistinct(name: string, ids: readonly Id[], order: Int32Array): void {
  const twice = order.find((node, i) => i > 0 && ids[node] === ids[order[i - 1]]);
  if (twice !== undefined)
    throw new Error(`${name} has ${quote(ids[twice])} both as text and as bytes; apply hex() to the column in a view`);
}

/** The core of a table in a database. Its members are in memory, by rising ID, and its links are still in the table. */
export class SqlCore extends Summarised {
  /** The names of the ways. */
  readonly ways: readonly string[];
  /** The ways that share a node set. */
  readonly modes: Modes;
  /** The conditions that it meets. */
  readonly conditions: readonly Condition[];
  /** The smallest value of a member under each condition; Infinity where the way has no member. */
  readonly order: readonly number[];
  /** The number of links with every end in the core. */
  readonly linkCount: number;
  /** How many rounds ran in the database. */
  readonly rounds: number;
  /** How many links were fetched to finish in memory; null if the database finished. */
  readonly handedOver: number | null;
  /** What was left out, and which sums were not exact. */
  readonly warnings: readonly string[];
  readonly #engine: Engine;
  readonly #plan: Plan;
  readonly #keys: readonly (readonly Id[])[];
  readonly #sets: readonly NodeSet[];
  readonly #values: readonly Float64Array[];

  /** @internal */
  constructor(engine: Engine, plan: Plan, {sets, values, linkCount}: Members, run: Run) {
    super();
    const {shape, steps, ends} = plan;
    const ids = sets.map((set, s) =>
      set.ids.map((key) => (ends[shape.setOf.indexOf(s)].revive?.(key as never) ?? key) as Id)
    );
    const orders = ids.map((own) => range(own.length).sort((a, b) => (own[a]! < own[b]! ? -1 : 1)));
    ids.forEach((own, s) => checkDistinct(sets[s].name, own, orders[s]));
    [this.#engine, this.#plan] = [engine, plan];
    this.#keys = sets.map((set) => set.ids);
    this.#sets = sets.map(
      ({name, attributes}, s) => new NodeSet(name, pick(ids[s], orders[s]), takeAll(attributes, orders[s]))
    );
    this.#values = values.map((column, i) => gather(column, orders[steps[i].axis.set]));
    [this.ways, this.modes] = [shape.ways, shape.modes];
    this.conditions = Object.freeze(steps.map(({condition}) => condition));
    this.order = Object.freeze(values.map((column) => extentOf(column)[0]));
    this.linkCount = linkCount;
    this.rounds = run.rounds;
    this.handedOver = run.handedOver;
    this.warnings = Object.freeze(run.warnings);
    Object.freeze(this);
  }

  /** Whether it has no link. */
  get isEmpty(): boolean {
    return this.linkCount === 0;
  }

  /** The members of a way or mode. For one without a condition, these are the nodes that the core's links touch. */
  ids(way: string): Id[] {
    return [...this.memberSet(way).ids];
  }

  /** @internal */
  memberSet(way: string): NodeSet {
    return this.#sets[this.#plan.shape.axis(way).set];
  }

  /** The members' values under a condition, given by its position from 0: `id`, `value`, then the attributes. */
  values(condition: number): ColumnTable {
    checkIndex(condition, this.conditions.length);
    return this.#sets[this.#plan.steps[condition].axis.set].table({value: this.#values[condition]});
  }

  /** Fetches the core's links, with all their columns, as a network. They come in no set order, with times in milliseconds. */
  fetchNetwork(options: Pick<RunOptions, "signal"> = {}): Promise<Network> {
    const {ends, links: table} = this.#plan;
    return this.#withLinks(options, async (session, links) => {
      const fetched = await session.fetch(table.fields, links, this.linkCount);
      const columns = new Map(
        table.fields.map((field, i) => [field.name, (ends.includes(field) ? revived : plainColumn)(field, fetched[i])])
      );
      const nodes = this.#sets.map((set) => [set.name, set] as const);
      return buildNetwork(new Source(columns, this.linkCount), {ways: this.ways, modes: this.modes, nodes});
    });
  }

  /** Writes the core's rows, with all their columns, to a new table. It fails if the name is taken. */
  writeRows(table: TableName, options: Pick<RunOptions, "signal"> = {}): Promise<void> {
    return this.#withLinks(options, async (session, links) => {
      const {createTable, rename} = this.#engine;
      const name = session.nameOf(table);
      // ClickHouse leaves MATERIALIZED and ALIAS columns out of a star.
      const rows = `SELECT ${this.#plan.links.fields.map(({sql}) => sql).join(", ")} FROM ${links}`;
      checkCount("links of the core", await session.count(links), this.linkCount);
      if (!rename) return void (await session.query(createTable(name, rows)));
      const draft = session.reserve();
      await session.query(createTable(draft, rows));
      checkCount("rows written", await session.count(draft), this.linkCount);
      await session.query(rename(draft, name));
    });
  }

  /** Its size and order, and how it was reached. */
  override toString(): string {
    const {links, linkCount, shape} = this.#plan;
    const rows = this.#sets.map(({name, size: members}, set) => {
      const own = this.conditions.filter(({way}) => shape.axis(way).set === set);
      return [
        `  ${captionOf(shape, name)}`,
        members,
        own.map((condition) => conditionText(condition, name)).join("; ")
      ];
    });
    const finish = this.handedOver === null ? "" : `, and then ${counted(this.handedOver, "link")} in memory`;
    return [
      wrapped(heldText(links.sql, this.linkCount, linkCount)),
      aligned(null, rows),
      ...(this.isEmpty ? [] : [`It has order ${tuple(this.order)}.`]),
      `It took ${counted(this.rounds, "round")} in the database${finish}.`
    ].join("\n");
  }

  /** Sends the members back, since the loop's scratch tables are gone. */
  async #withLinks<T>(
    options: Pick<RunOptions, "signal">,
    work: (session: Session, links: string) => Promise<T>
  ): Promise<T> {
    checkOptions(options, ["signal"]);
    const {shape, steps, links, ends} = this.#plan;
    return inSession(this.#engine, options.signal, async (session) => {
      const queries = new Queries(this.#engine, this.#plan);
      for (const set of new Set(steps.filter(({min}) => min > 0).map(({axis}) => axis.set))) {
        const type = queries.touched(shape.axis(shape.sets[set].name), `${links.sql} WHERE 1 = 0`);
        queries.kept[set] = await session.upload(type, ends[shape.setOf.indexOf(set)].kind, this.#keys[set]);
      }
      return work(session, queries.links());
    });
  }
}
