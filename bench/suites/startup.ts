import {execFileSync} from "node:child_process";
import {gzipSync} from "node:zlib";
import {bundle} from "../bundle.js";
import {agree, race, report, target, trial} from "../harness.js";

const entries = {
  "core, degree": 'export {core, degree} from "multiway-cores";',
  "network, core, degree": 'export {network, core, degree} from "multiway-cores";',
  everything: 'export * from "multiway-cores";',
  sqlCore: 'export * from "multiway-cores/sql";'
};
for (const [name, contents] of Object.entries(entries)) {
  const chunks = bundle(contents);
  const size = (isEager: boolean, pack = (bytes: Uint8Array) => bytes) =>
    Math.round(
      chunks.reduce((sum, chunk) => sum + (chunk.isEager === isEager ? pack(chunk.bytes).length : 0), 0) / 1e3
    );
  report(
    `bundle of ${name}`,
    `${size(true)} kB, ${size(true, gzipSync)} kB gzipped${name === "everything" ? `; ${size(false)} kB more on demand` : ""}`
  );
}

const node = (...args: string[]) => execFileSync(process.execPath, args, {encoding: "utf8"});
const [bare, command, libraries, whole] = await race(
  21,
  trial(() => node("-e", "0")),
  trial(() => node("dist/cli/main.js", "core", "data/marmello77.csv", "--where", "an: degree >= 2")),
  trial(() => node("--input-type=module", "-e", 'import "arquero"; import "apache-arrow"')),
  trial(() => node("--input-type=module", "-e", 'import "multiway-cores"'))
);
agree("links", /(\d+) of 72 links/.exec(command.result)?.[1], "70");
report("Node doing nothing", bare);
report("multiway core on 72 links, start to end", command);
target("over bare Node", command.ms / bare.ms, {most: 2.5});
report("importing Arquero and Arrow in Node", libraries);
report("importing the whole package in Node", whole);
target("over Arquero and Arrow", whole.ms / libraries.ms, {most: 1.25});
