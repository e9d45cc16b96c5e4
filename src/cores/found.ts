import type {Network} from "../network/network.js";
import type {Problem} from "../peeling/problem.js";
import type {Condition} from "../properties/condition.js";
import type {Lift} from "./lift.js";

/** What the reports on a core read of it. */
export interface Found {
  readonly parent: Network;
  readonly network: Network;
  readonly conditions: readonly Condition[];
  readonly problem: Problem;
  readonly origin?: string;
  readonly weightName: string | null;
  readonly order: readonly number[];
  readonly linkCount: number;
  readonly isEmpty: boolean;
  readonly linkNumbers: Int32Array;
  readonly comparison: Lift;
  readonly flags: readonly Uint8Array[];
}
