import type {State} from "../controller.js";
import {serve} from "../engine/serve.js";
import {mount} from "../mount.js";
import type {Preset} from "../settings.js";
import {type Contents, dataOf} from "./contents.js";
import {followKernel} from "./kernel.js";
import {pageContents} from "./page.js";

// The script of a saved workbench. It is also that of its workers.

if (typeof document === "undefined") serve();
else {
  const {script, data: contents} = pageContents<Contents>();
  const {data, preset, samples, language, hasKernel} = contents;
  const {root, controller, offer} = mount(
    async () => script,
    language,
    // A file that the user opens in the widget is not the kernel's frame.
    (state) => state.data === data && report?.(state)
  );
  root.style.setProperty("--multiway-height", "100vh");
  document.body.append(root);
  if (samples) offer(samples);
  const open = (changes?: Preset): void => data && controller.open(dataOf(data), {...preset, ...changes});
  const report: ((state: State) => void) | void = hasKernel ? followKernel(controller, open) : open();
}
