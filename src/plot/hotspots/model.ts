import {Hotspot} from "../../hotspots/hotspot.js";
import {checkBlocks} from "../../search/united.js";

/** What the chart shows of one hotspot. */
export interface HotspotRow extends Pick<Hotspot, "rank" | "rate" | "ratio" | "share" | "size" | "finding"> {
  /** Its rule in words, with an entry for each way. */
  readonly clauses: readonly string[];
  /** The rate that its strata alone would give it. Without strata, that is the overall rate. */
  readonly usualRate: number;
}

/** Plain data, which a worker can send. */
export interface HotspotsModel {
  readonly rows: readonly HotspotRow[];
  readonly outcome: string;
  readonly isTest: boolean;
  readonly baseline?: string;
  readonly strata: readonly string[];
  readonly isLower: boolean;
  /** The rate and the size of the whole table. */
  readonly rate: number;
  readonly size: number;
}

export function hotspotsModel(given: Hotspot | readonly Hotspot[]): HotspotsModel {
  const found = [given].flat();
  if (found.length === 0) throw new Error("there is no hotspot to draw");
  if (!found.every((own) => own instanceof Hotspot)) throw new Error("plotHotspots needs what hotspots returns");
  checkBlocks(found, "draw");
  const [{outcome, strataNames: strata, call}] = found;
  const {text, isTest, baselineName: baseline, total, baselineTotal: size} = outcome;
  const question = (own: Hotspot): string => String([own.outcome.text, own.outcome.baselineName, own.strataNames]);
  if (new Set(found.map(question)).size > 1)
    throw new Error("the hotspots to draw must have the same outcome, baseline and strata");
  const rows = found.map(({rank, rate, ratio, share, size: own, finding, clauses, expected}) => ({
    ...{rank, rate, ratio, share, size: own, finding, usualRate: expected / own},
    clauses: clauses.map(({words}) => words)
  }));
  return {
    rows,
    outcome: text,
    isTest,
    baseline,
    strata,
    isLower: Boolean(call.options.lower),
    rate: total / size,
    size
  };
}
