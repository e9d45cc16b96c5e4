import {host} from "#host";
import marmello77 from "../../data/marmello77.csv?text";
import {checkChoice, checkOptions, inContext} from "../base/errors.js";
import {hexOf} from "../base/text.js";
import type {Network} from "../network/network.js";
import {readAll} from "./input/chunks.js";
import {download} from "./input/open.js";
import {LIMITS} from "./limits.js";
import {load, type LoadOptions} from "./load.js";

/** The networks of the paper. */
export type DatasetName = "marmello77" | "AirEu2013" | "Olympics16S";

const UPSTREAM = "https://raw.githubusercontent.com/bavla/ibm3m/61bab42952ba506a646cb1984585aff2f84db444/data/";
const REPOSITORY = "Prepared by Vladimir Batagelj, github.com/bavla/ibm3m.";

const DOWNLOADS = {
  AirEu2013: {
    file: "AirEu2013Ext.json",
    sha256: "3a9fd7d9411e6c190761832806f32b932f638137797e8d051f90feb34d156ba6",
    credit: `A. Cardillo et al., Emergence of network features from multiplexity, Scientific Reports 3, 1344 (2013). ${REPOSITORY}`,
    terms:
      "The repository is under GPL-3.0. The data's authors ask for citation, and rule out performance comparisons of carriers."
  },
  Olympics16S: {
    file: "Olympics16S.json",
    sha256: "978d687a2e82aaa2f6d66ded342d4cecde311dd6a4f5ae10d2d8e36a21863d61",
    credit: `Summer Olympic medals till 2016. ${REPOSITORY}`,
    terms: "The repository is under GPL-3.0."
  }
};

const MARMELLO77 = {
  title: "Marmello77",
  credit: "Marco Mello and Renata Muylaert, github.com/marmello77/multilayer-networks.",
  terms: "The table as printed in Vladimir Batagelj, Cores in multiway networks. Credit its collectors."
};

export const DATASETS: readonly DatasetName[] = ["marmello77", "AirEu2013", "Olympics16S"];

/**
 * One of the paper's networks, with its credit and terms in `info`. Marmello77 is embedded. The others come from the
 * folder `$MULTIWAY_DATA`, the cache or a download, in that order, and must match their SHA-256.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * net.ways; // → ["an", "pl", "R"]
 */
export async function dataset(
  name: DatasetName,
  options: Pick<LoadOptions, "ways" | "modes" | "nodes" | "labels" | "zone" | "dates" | "signal"> = {}
): Promise<Network> {
  checkChoice("data set", name, DATASETS);
  checkOptions(options, ["ways", "modes", "nodes", "labels", "zone", "dates", "signal"]);
  if (name === "marmello77")
    return load(new File([marmello77], name), {...options, ways: options.ways ?? ["an", "pl", "R"], info: MARMELLO77});
  const {file, sha256, credit, terms} = DOWNLOADS[name];
  return load(new File([(await obtain(file, sha256, options.signal)) as BlobPart], name), {
    ...options,
    format: "json",
    info: {credit, terms}
  });
}

async function obtain(file: string, sha256: string, signal?: AbortSignal): Promise<Uint8Array> {
  const local = await host.readLocal(file);
  if (local) return verified(local.bytes, sha256, local.path);
  const cached = await host.readCache(file);
  if (cached && (await digest(cached)) === sha256) return cached;
  let bytes: Uint8Array;
  try {
    bytes = await readAll((await download(UPSTREAM + file, signal)).chunks, LIMITS.textBytes);
  } catch (error) {
    signal?.throwIfAborted();
    throw inContext(`${file} is not at hand (to work offline, put it in the folder that MULTIWAY_DATA names)`, error);
  }
  await verified(bytes, sha256, `the download of ${UPSTREAM + file}`);
  // A cache that cannot be written costs only another download.
  await host.writeCache(file, bytes).catch(() => undefined);
  return bytes;
}

async function verified(bytes: Uint8Array, sha256: string, what: string): Promise<Uint8Array> {
  const found = await digest(bytes);
  if (found !== sha256)
    throw new Error(`${what} is corrupt or another version: its SHA-256 is ${found}, not ${sha256}`);
  return bytes;
}

async function digest(bytes: Uint8Array): Promise<string> {
  return hexOf(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource)));
}
