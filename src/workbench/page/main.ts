import {serve} from "../engine/serve.js";
import {mount} from "../mount.js";
import type {Contents} from "./contents.js";
import {pageContents} from "./page.js";

// The script of a saved workbench. It is also that of its workers.

if (typeof document === "undefined") serve();
else {
  const {script, data: contents} = pageContents<Contents>();
  const {data, preset, samples, language} = contents;
  const {root, controller, offer} = mount(async () => script, language);
  root.style.setProperty("--multiway-height", "100vh");
  document.body.append(root);
  if (samples) offer(samples);
  if (data)
    controller.open(
      "bytes" in data ? {name: data.name, file: new Blob([data.bytes as BlobPart]), reading: data.reading} : data,
      preset
    );
}
