import type {Language} from "../../base/spelling.js";
import type {Sample} from "../parts/welcome.js";
import type {PackedData, Reading} from "../query.js";
import type {Preset} from "../settings.js";

/** What a saved workbench starts with. Conditions are text. */
export interface Contents {
  readonly data?: {readonly name: string; readonly bytes: Uint8Array; readonly reading: Reading} | PackedData;
  readonly preset: Preset;
  /** For a page without data. */
  readonly samples?: readonly Sample[];
  readonly language?: Language;
  /** Whether it is in a widget, which trades its state with a Python kernel. */
  readonly hasKernel?: boolean;
}
