import {type Axis, excludesSelf} from "../network/nodes.js";
import type {Engine} from "./engine.js";
import {isShare, type Plan, type Step} from "./plan.js";
import {double, ID, OTHER, VALUE} from "./session.js";

/** Writes the loop's SQL for a selection that lives in scratch tables. */
export class Queries {
  /** By node set, the scratch table of its kept nodes. There is none while a set has all its nodes. */
  readonly kept: (string | undefined)[] = [];
  /** For each share, the scratch table of what it divides by. */
  readonly totals = new Map<Step, string>();

  constructor(
    private readonly engine: Engine,
    private readonly plan: Plan
  ) {}

  /** What follows FROM, for the links that obey the selection on the ways of at least one of these lists. */
  links(...obeyed: (readonly number[])[]): string {
    return this.#linksWhere([], obeyed.length > 0 ? obeyed : [[...this.plan.shape.ways.keys()]]);
  }

  /** The distinct ends of some links on an axis. */
  touched({ways}: Axis, links: string): string {
    const parts = ways.map((way) => `SELECT ${this.#end(way)} AS ${ID} FROM ${links} GROUP BY ${ID}`);
    return `SELECT ${ID} FROM (${parts.join(" UNION ALL ")}) GROUP BY ${ID}`;
  }

  /** The kept nodes, or only the suspects among them, whose star is not empty; and their values. */
  values(step: Step, suspects?: string): string {
    const values = this.undivided(step, suspects);
    if (!isShare(step)) return values;
    const [part, total] = [`${VALUE}_part`, `${VALUE}_total`];
    const wanted = [`${OTHER} > 0`, ...(suspects ? [this.#isIn(ID, suspects)] : [])].join(" AND ");
    const parts = `SELECT ${ID}, ${OTHER} AS ${part} FROM (${values})`;
    const totals = `SELECT ${ID}, ${OTHER} AS ${total} FROM ${this.totals.get(step)} WHERE ${wanted}`;
    // A sum in floating point may come out above itself in another order.
    return `SELECT ${ID}, least(${part} / ${total}, 1e0) AS ${OTHER} FROM (${parts}) AS parts ${this.engine.join} (${totals}) AS totals USING (${ID})`;
  }

  /** As `values`, but before a share's division. A share stays in whole units, so that it is rounded only once. */
  undivided(step: Step, suspects?: string): string {
    const {amount, definition} = step;
    const isMax = definition.name === "maxWeight" || ("aggregate" in definition && definition.aggregate === "max");
    const term = amount ? amount[isMax && !isShare(step) ? "value" : "units"] : "1e0";
    const combine = isMax ? "max" : "sum";
    const terms =
      "of" in definition
        ? this.#pairs(step, definition.of, term, suspects)
        : this.#stars(step, suspects, () => [{select: `${combine}(${term}) AS ${VALUE}`, by: ID}]);
    const divisor = !isMax && !isShare(step) && amount && amount.scale !== 1 ? ` / ${double(amount.scale)}` : "";
    return `SELECT ${ID}, ${combine}(${VALUE})${divisor} AS ${OTHER} FROM (${terms}) GROUP BY ${ID}`;
  }

  /** The kept nodes whose value is at least `min`, which is above 0. */
  passing(step: Step, min: number, suspects?: string): string {
    return `SELECT ${ID} FROM (${this.values(step, suspects)}) WHERE ${OTHER} >= ${double(min)}`;
  }

  /** The kept nodes that had a link to one of some lost nodes. */
  neighboursOfLost({axis, obeyed}: Step, losses: readonly {set: number; table: string}[]): string {
    const {links, isLink, shape} = this.plan;
    const parts = obeyed.flatMap((way) => {
      const lost = losses.filter(({set}) => set === shape.setOf[way]).map(({table}) => `SELECT ${ID} FROM ${table}`);
      const ways = axis.ways.filter((own) => own !== way);
      if (lost.length === 0 || ways.length === 0) return [];
      const isLost = this.#isIn(this.#end(way), `(${lost.join(" UNION ALL ")})`);
      return this.touched({...axis, ways}, `${links.sql} WHERE ${isLink} AND ${isLost}`);
    });
    return `SELECT ${ID} FROM ${this.kept[axis.set]} WHERE ${this.#isIn(ID, `(${parts.join(" UNION ALL ")})`)}`;
  }

  /** The nodes in one scratch table that are not in another. */
  without(table: string, others: string): string {
    return `SELECT ${ID} FROM ${table} WHERE NOT (${this.#isIn(ID, others)})`;
  }

  /** A row for each node and distinct neighbour that enough links join. */
  #pairs(step: Step, name: string, term: string, suspects?: string): string {
    const {shape, nodes} = this.plan;
    const of = shape.axis(name);
    const skipsSelf = excludesSelf(step.axis, of);
    const each = "each" in step.definition ? step.definition.each : 1;
    const rows = this.#stars(step, suspects, (way) =>
      of.ways.map((other, i) => ({
        select: `${this.#end(other)} AS ${OTHER}${each > 1 ? `, count(*) AS ${VALUE}` : ""}`,
        by: `${ID}, ${OTHER}`,
        tests: this.#differs(other, [...(skipsSelf ? [way] : []), ...(each > 1 ? of.ways.slice(0, i) : [])])
      }))
    );
    const enough = each > 1 ? ` HAVING sum(${VALUE}) >= ${double(each)}` : "";
    const pairs =
      enough || step.axis.ways.length * of.ways.length > 1
        ? `SELECT ${ID}, ${OTHER} FROM (${rows}) GROUP BY ${ID}, ${OTHER}${enough}`
        : rows;
    if (!step.amount) return `SELECT ${ID}, ${term} AS ${VALUE} FROM (${pairs})`;
    const {id, sql} = nodes[of.set]!;
    const attributes = `SELECT ${this.engine.present(id.key)} AS ${OTHER}, ${term} AS ${VALUE} FROM ${sql} WHERE ${id.sql} IS NOT NULL`;
    return `SELECT ${ID}, ${VALUE} FROM (${pairs}) AS pairs ${this.engine.join} (${attributes}) AS attributes USING (${OTHER})`;
  }

  /**
   * Each branch groups the table itself, so that the shards of a cluster send sums and not links. A loop counts once.
   */
  #stars(
    {axis, obeyed, only}: Step,
    suspects: string | undefined,
    branches: (way: number) => {select: string; by: string; tests?: string[]}[]
  ): string {
    const parts = axis.ways.flatMap((way, i) => {
      // The suspects are few, so their test comes first.
      const others = obeyed.filter((other) => other !== way);
      const links = suspects
        ? this.#linksWhere([this.#isIn(this.#end(way), suspects)], [others])
        : this.links([...others, way].sort());
      const counts = [links, ...(only ? [only] : []), ...this.#differs(way, axis.ways.slice(0, i))];
      return branches(way).map(
        ({select, by, tests = []}) =>
          `SELECT ${this.#end(way)} AS ${ID}, ${select} FROM ${[...counts, ...tests].join(" AND ")} GROUP BY ${by}`
      );
    });
    return parts.join(" UNION ALL ");
  }

  #differs(way: number, others: readonly number[]): string[] {
    return others.map((other) => `${this.#end(way)} != ${this.#end(other)}`);
  }

  #end(way: number): string {
    return this.engine.present(this.plan.ends[way].key);
  }

  #linksWhere(first: readonly string[], obeyed: readonly (readonly number[])[]): string {
    const {links, isLink, shape} = this.plan;
    const lists = obeyed.map((ways) => ways.filter((way) => this.kept[shape.setOf[way]]));
    // A list that holds another adds nothing to it.
    const loosest = lists.filter(
      (ways, i) =>
        !lists.some((other, j) => (other.length < ways.length || j < i) && other.every((way) => ways.includes(way)))
    );
    const tests = loosest.map((ways) =>
      ways.map((way) => this.#isIn(this.#end(way), this.kept[shape.setOf[way]]!)).join(" AND ")
    );
    return `${links.sql} WHERE ${[isLink, ...first, ...(tests[0] ? [`(${tests.join(" OR ")})`] : [])].join(" AND ")}`;
  }

  #isIn(sql: string, table: string): string {
    return this.engine.among(sql, `SELECT ${ID} FROM ${table}`);
  }
}
