// What the frames start with. Conditions are text.
import type {Language} from "../../base/spelling.js";
import type {PlainNetwork} from "../../network/plain.js";
import type {StairsModel} from "../../plot/stairs/model.js";

export interface ExplorerContents {
  readonly network: PlainNetwork;
  readonly conditions: readonly string[];
  readonly width: number;
}

export interface StairsContents {
  readonly model: StairsModel;
  readonly conditions: readonly string[];
  readonly options: object;
  readonly language: Language;
}
