import type {NetworkOptions} from "../network/build.js";
import type {Modes} from "../network/network.js";
import type {Conditions} from "../properties/conditions.js";
import {degree} from "../properties/degree.js";
import type {Corner} from "../search/corners.js";
import type {Keep} from "../search/keep.js";

/** What Python asks about a data frame. The columns follow on request, so only those in use are sent. */
export interface Question extends Pick<NetworkOptions, "missing"> {
  /** The name of an analysis, whose options are among the keys; or `explore`; or `chart`, for that of some stairs. */
  readonly verb: string;
  /** Whether the answer comes with its summary, as text and as HTML. */
  readonly isShown?: boolean;
  /** The names of all the frame's columns, and its number of rows. */
  readonly names: readonly string[];
  readonly length: number;
  readonly ways?: readonly string[];
  readonly modes?: Modes;
  readonly filter?: readonly string[];
  readonly distinct?: boolean;
  readonly conditions?: number | readonly string[];
  /** In place of `conditions`. An object would put the keys that are numbers first. */
  readonly degrees?: readonly (readonly [string, number | null])[];
  /** Thresholds for the open conditions, in turn. */
  readonly mins?: readonly number[];
  readonly keep?: Keep;
  readonly weight?: string | null;
  /** More columns for the workbench. */
  readonly columns?: readonly string[];
  /** What an earlier answer found, so that showing it takes no second search. */
  readonly origin?: string;
  readonly steps?: readonly Corner[];
}

export function conditionsIn({conditions, degrees}: Question): Conditions | undefined {
  return degrees?.map(([way, min]) => ({way, property: degree(), min: min ?? undefined})) ?? conditions;
}
