import type {ColumnTable} from "arquero";
import {flagged, pick} from "../base/arrays.js";
import {Summarised} from "../base/summarised.js";
import type {Known} from "../network/known.js";
import type {Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import type {Step} from "../network/provenance.js";
import type {Flags} from "../network/selection.js";
import type {Id} from "../table/ids.js";
import type {TableLike} from "../table/source.js";
import {objectsInCore, rowsInCore} from "./rows.js";

/** Some nodes of a network and links among them: what a core and a block have in common. */
export abstract class Subnetwork<Way extends string = string> extends Summarised {
  /** The network that it was found in. */
  readonly parent: Network<Way>;
  /** The number of its links. */
  readonly linkCount: number;
  /** @internal The parent's numbers of its links. */ abstract readonly linkNumbers: Int32Array;
  /** @internal By node set, 1 for a member. */ abstract readonly flags: readonly Uint8Array[];
  /** @internal How it was found, for the trace. */ abstract readonly step: Step;
  /** @internal Selections whose links it does not have, though their ends may be members. */
  readonly excluded: readonly Flags[] = [];
  #network?: Network;

  /** @internal */
  constructor(parent: Network, linkCount: number) {
    super();
    this.parent = parent;
    this.linkCount = linkCount;
  }

  /** Its members and links, as a network. */
  get network(): Network<Way> {
    return (this.#network ??= this.parent.restrict(this.linkNumbers, this.flags, this.step));
  }

  /** The members' IDs by way or mode, for `values`, `star` and `subnetwork`. */
  get selection(): {[way: string]: Id[]} {
    return Object.fromEntries(this.parent.sets.map(({name}) => [name, this.ids(name)]));
  }

  /** The members of a way or mode. For one that was not selected on, these are the nodes that the links touch. */
  ids<Name extends string>(way: Known<Way, Name>): Id[] {
    const {set} = this.parent.axis(way);
    return pick(this.parent.sets[set].ids, flagged(this.flags[set]));
  }

  /** @internal The members of a way or mode, in the order of `ids`. */
  memberSet(way: string): NodeSet {
    const {set} = this.parent.axis(way);
    return this.parent.sets[set].take(flagged(this.flags[set]));
  }

  /**
   * The rows of a table that lie in it, with all their columns and in their order. The table needs a column for each
   * way. The default is the network's own links.
   */
  rows(table?: TableLike): ColumnTable {
    return table === undefined ? this.network.links : rowsInCore(this, table);
  }

  /** Those of your own objects that lie in it, as they are and in their order. */
  filter<Row extends object>(rows: Iterable<Row>): Row[] {
    return objectsInCore(this, rows);
  }
}
