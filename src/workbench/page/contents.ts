import type {Language} from "../../base/spelling.js";
import type {Sample} from "../parts/welcome.js";
import type {Data, FileData, PackedData} from "../query.js";
import type {Preset} from "../settings.js";

/** What a saved workbench starts with. Conditions are text. */
export interface Contents {
  readonly data?: (Omit<FileData, "file"> & {readonly bytes: Uint8Array}) | PackedData;
  readonly preset: Preset;
  /** For a page without data. */
  readonly samples?: readonly Sample[];
  readonly language?: Language;
  /** Whether it is in a widget, which trades its state with a Python kernel. */
  readonly hasKernel?: boolean;
}

/** A page holds a file as bytes. */
export function dataOf(held: NonNullable<Contents["data"]>): Data {
  if (!("bytes" in held)) return held;
  const {bytes, ...rest} = held;
  return {...rest, file: new Blob([bytes as BlobPart])};
}
