import {messageOf} from "../../base/errors.js";
import {download} from "../../dom/download.js";
import {html} from "../../dom/element.js";
import type {Picture} from "../svg.js";

/** The buttons that save what is in view, and the field for the width of a PNG. */
export function exportTools(name: string, draw: () => Picture, onFault: (message: string) => void): HTMLElement {
  const width = html<HTMLInputElement>("input", {
    ...{type: "number", value: 2400, min: 100, max: 16_000, required: ""},
    "aria-label": "width of the PNG in pixels"
  });
  const button = (format: string, save: () => unknown): HTMLElement =>
    Object.assign(html("button", {title: `Save as ${format}`}, format), {onclick: save});
  const savePNG = (): unknown =>
    width.reportValidity() &&
    rasterised(draw(), width.valueAsNumber).then(
      (png) => download(`${name}.png`, png),
      (error: unknown) => onFault(`The PNG could not be made: ${messageOf(error)}`)
    );
  return html(
    "span",
    {},
    button("SVG", () => download(`${name}.svg`, draw().source)),
    button("PNG", savePNG),
    width,
    "px"
  );
}

async function rasterised({source, width, height}: Picture, pixels: number): Promise<Blob> {
  const image = Object.assign(new Image(), {src: `data:image/svg+xml,${encodeURIComponent(source)}`});
  await image.decode();
  const canvas = html<HTMLCanvasElement>("canvas", {width: pixels, height: Math.round((pixels * height) / width)});
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("it is too large for this browser; choose a smaller width");
  return png;
}
