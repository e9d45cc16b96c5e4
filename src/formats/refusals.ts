// Formats that are not read, but are known well enough to be named, each with a way to get its data in.
import {advice} from "../base/advice.js";

const packed = (tool: string): string => `it is packed with ${tool}; unpack it, or pack it with gzip`;
const RDS = 'it is an RDS file; in R, export its table with write.csv(readRDS(file), "links.csv")';
const RDATA = 'it is an RData file; in R, load(file) and export a table with write.csv(table, "links.csv")';

/** By the first bytes, each as one character. */
/* eslint-disable no-control-regex */
const BINARY: [RegExp, string][] = [
  [
    /^\xd0\xcf\x11\xe0/,
    "it is an old workbook (.xls), or one with a password; save it as .xlsx without one, or as CSV"
  ],
  [/^\x28\xb5\x2f\xfd/, packed("zstd")],
  [/^\xfd7zXZ/, packed("xz")],
  [/^\x04\x22\x4d\x18/, packed("lz4")],
  [/^.{4}1AY&SY/s, packed("bzip2")],
  [/^.{257}ustar( {2})?\0/s, "it is a tar archive; unpack it, and load the file that holds the links"],
  [/^7z\xbc\xaf/, "it is a 7z archive; unpack it, or pack it with zip"],
  [/^Rar!\x1a/, "it is a RAR archive; unpack it, or pack it with zip"],
  [
    /^SQLite format 3\0/,
    'it is a SQLite database; export the table as CSV, as with sqlite3 -header -csv FILE "select * from TABLE" > links.csv'
  ],
  // Before Stata 13: the release, the byte order, and a 1.
  [
    /^(<stata_dta>|[\x66-\x73][\x01\x02]\x01)/,
    'it is a Stata file; export it as CSV, with export delimited in Stata, or pandas.read_stata(file).to_csv("links.csv")'
  ],
  [
    /^(\$FL[23]@\(#\)|.{40}ASCII SPSS PORT FILE)/s,
    'it is an SPSS file; save it as CSV in SPSS or PSPP, or in R with write.csv(haven::read_spss(file), "links.csv")'
  ],
  [/^(X\n\0\0\0[\x02\x03]|B\n[\x02\x03]\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n)/, RDS],
  [/^RD[ABX][23]\r?\n[ABX]\r?\n/, RDATA]
];
/* eslint-enable no-control-regex */

const RDF = "it is RDF; export the triples as CSV, as the SPARQL query SELECT ?s ?p ?o WHERE {?s ?p ?o} gives them";

/** By the text from the first line that is no comment. */
const textKinds = (): [RegExp, string][] => [
  [/^(@?prefix\s+[\w.-]*:\s*|@?base\s+)<[^\s>]*>/i, RDF],
  [/^(<[^\s<>]+>|_:\S+)[ \t]+(<[^\s<>]+>|a)[ \t]+[<_"][^\r\n]*[.;][ \t]*([\r\n]|$)/, RDF],
  [/^(<[?!][^]*)?<rdf:RDF\s/, RDF],
  [
    /^(%[^\r\n]*[\r\n]\s*)*@relation\s/i,
    'it is an ARFF file; save it as CSV in Weka, or in R with write.csv(foreign::read.arff(file), "links.csv")'
  ],
  [
    /^dl[\s,]+(n[rcm]?\s*(=\s*|\s)\d|format\s*=)/i,
    "it is a UCINET DL file; export it as Pajek (.net) from UCINET, or as GraphML from Gephi or igraph"
  ],
  [
    /^(FN [^\r\n]*[\r\n]+VR \d|PT [A-Z][\r\n]+[A-Z]{2} )/,
    `it is a Web of Science export with field tags; export it as a tab-delimited file, and part its lists with ${advice("split", {AU: ";"})}`
  ]
];

export function refuseBinary(head: Uint8Array, extension: string): void {
  const start = String.fromCharCode(...head.subarray(0, 512));
  const [, refusal] = BINARY.find(([magic]) => magic.test(start)) ?? [];
  if (!refusal) return;
  // R may pack its files with xz or bzip2, and unpacking those would not help.
  throw new Error(extension === "rds" ? RDS : /^rda(ta)?$/.test(extension) ? RDATA : refusal);
}

/** For text that would otherwise pass for a table. */
export function refuseText(text: string): void {
  const start = text.slice(Math.max(0, text.search(/(?<=^[ \t]{0,80})[^#\s]/m)));
  const [, refusal] = textKinds().find(([opening]) => opening.test(start)) ?? [];
  if (refusal) throw new Error(refusal);
}
