import {html} from "../../dom/element.js";
import type {Controller} from "../controller.js";
import type {Preset} from "../settings.js";
import {button} from "./controls.js";

/** A file in base64, compressed. */
interface Zipped {
  readonly name: string;
  readonly gzip: string;
}

/** A table that the empty page offers. It is plain data, so a saved page can hold it. */
export interface Sample {
  readonly title: string;
  readonly line: string;
  readonly credit: string;
  readonly file: Zipped;
  readonly nodes?: Zipped & {readonly way: string};
  readonly preset: Preset;
}

/** A button for each sample. */
export function sampleList(controller: Controller, samples: readonly Sample[]): HTMLElement[] {
  const open = async ({file, nodes, preset, credit}: Sample): Promise<void> =>
    controller.open(
      {name: file.name, file: await unzipped(file), reading: {}, credit},
      {...preset, ...(nodes && {nodes: {[nodes.way]: await unzipped(nodes)}})}
    );
  const cards = samples.map((sample) => {
    const onClick = (): void => void open(sample).catch((error) => controller.refuse("file", error));
    const card = button("", onClick, {class: "card"});
    card.append(html("b", {}, sample.title), html("span", {}, sample.line), html("small", {}, sample.credit));
    return card;
  });
  return [html("h3", {}, "Or try a sample"), html("div", {}, ...cards)];
}

async function unzipped({name, gzip}: Zipped): Promise<File> {
  const bytes = Uint8Array.from(atob(gzip), (byte) => byte.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new File([await new Response(stream).arrayBuffer()], name);
}
