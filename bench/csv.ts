import {closeSync, openSync, writeSync} from "node:fs";
import {scratch} from "./harness.js";
import {tagging} from "./workloads.js";

/** Writes `tagging(links)` as CSV, and returns the path. IDs are such as u123, or in a higher `radix` such as u3f. */
export function taggingCsv(links: number, radix = 10): string {
  const path = scratch("tagging.csv");
  const file = openSync(path, "w");
  const {user, item, tag, w} = tagging(links);
  const id = (node: number): string => node.toString(radix);
  writeSync(file, "user,item,tag,w\n");
  for (let start = 0; start < links; start += 1e5) {
    let text = "";
    for (let i = start; i < Math.min(links, start + 1e5); i++)
      text += `u${id(user[i])},i${id(item[i])},t${id(tag[i])},${w[i]}\n`;
    writeSync(file, text);
  }
  closeSync(file);
  return path;
}
