import type {ColumnTable} from "arquero";
import {pick, range} from "../base/arrays.js";
import {Summarised} from "../base/summarised.js";
import {printable} from "../base/text.js";
import type {NodeSet} from "../network/nodes.js";
import type {Id} from "../table/ids.js";
import {tableOf} from "../table/table.js";

/** A number for each pair of a way's nodes. */
export class Matrix extends Summarised {
  /** The nodes of its rows, and of its columns. */
  readonly ids: readonly Id[];

  /** @internal */
  constructor(
    /** @internal */ readonly set: NodeSet,
    /** @internal Row by row. */ readonly cells: Float64Array,
    /** @internal */ readonly label: string
  ) {
    super();
    this.ids = Object.freeze([...set.ids]);
    Object.freeze(this);
  }

  /** The number for two nodes. */
  get(row: Id, column: Id): number {
    return this.cells[this.set.numberOf(row) * this.set.size + this.set.numberOf(column)];
  }

  /** A copy of the numbers, as an array for each row. */
  toArray(): number[][] {
    const {size} = this.set;
    return this.ids.map((_, row) => [...this.cells.subarray(row * size, (row + 1) * size)]);
  }

  /** The cells other than 0, as a table of `row`, `column` and `value`. */
  toTable(): ColumnTable {
    const {size} = this.set;
    const filled = range(size * size).filter((cell) => this.cells[cell] !== 0);
    const [rows, columns] = [filled.map((cell) => cell / size), filled.map((cell) => cell % size)];
    return tableOf([
      ["row", pick(this.ids, rows)],
      ["column", pick(this.ids, columns)],
      ["value", pick(this.cells, filled)]
    ]);
  }

  /** What it holds, and its size. */
  override toString(): string {
    return printable(`${this.label} of ${this.set.name}: ${this.set.size} × ${this.set.size}`);
  }
}
