/** The most fields in a batch. */
export const BATCH = 256;

/** How many bytes must follow a field's start, since fields are read in whole words. */
export const MARGIN = 12;

/** Some fields of one column. Their starts and stops in the text are `stride` apart from `bounds[at]`. */
export interface Batch {
  readonly text: DataView;
  readonly bounds: Int32Array;
  readonly at: number;
  readonly stride: number;
  readonly count: number;
}

/** A way to find a field among the distinct ones, to which it adds those that are new. */
export interface Lookup {
  /** Writes the fields' codes. Returns how many it has written, which is fewer if it cannot take the next field. */
  find(batch: Batch, codes: Int32Array): number;
}

/** At 4 × a length of up to `MARGIN`: for each of three words, which of its bytes lie within that length. */
export const MASKS = new Int32Array(
  new Uint8Array((MARGIN + 1) * 16).map((_, at) => (at % 16 < at >> 4 ? 0xff : 0)).buffer
);
