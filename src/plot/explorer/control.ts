import type * as Plot from "@observablehq/plot";
import {pointer, ticks} from "d3";
import {formatNumber} from "../../base/text.js";
import {element} from "../../dom/element.js";
import {BLUE, chart, type Chart, ORANGE, silentTips} from "../chart.js";
import {type Distribution, KINDS} from "../distribution-kinds.js";
import {atLeast, binEdges, binsOf, type Spread} from "../spread.js";

const MARGINS = {marginRight: 14, marginBottom: 22, marginLeft: 38};

/** How a control is set out. */
export interface ControlLook {
  readonly width: number;
  /** A flat one has no room for the name of its y axis. */
  readonly isFlat?: boolean;
  /** What stands before the number field, in place of the condition's name; and what stands after it. */
  readonly before?: readonly (Node | string)[];
  readonly after?: readonly Node[];
}

/**
 * One condition's histogram, draggable threshold and number field. The chart is drawn once, and then only touched up.
 */
export class Control {
  readonly element: HTMLElement;
  readonly plot: Chart;
  readonly #spread: Spread;
  readonly #edges: number[];
  readonly #x: Plot.Scale;
  readonly #y: Plot.Scale;
  readonly #handle: SVGElement;
  readonly #bars: SVGElement;
  readonly #field: HTMLInputElement;
  readonly #note: HTMLElement;
  #isTyping = false;

  constructor(
    document: Document,
    distribution: Distribution,
    public min: number,
    {width, isFlat, before, after = []}: ControlLook,
    private readonly onChange: () => void
  ) {
    const [height, marginTop] = isFlat ? [70, 6] : [116, 22];
    this.#spread = distribution.spread;
    const name = `${distribution.way}: ${distribution.label}`;
    this.#edges = binEdges(distribution.spread);
    this.#bars = element(document, "svg:path", {fill: BLUE});
    this.#handle = element(
      document,
      "svg:g",
      {
        role: "slider",
        tabindex: 0,
        stroke: ORANGE,
        fill: ORANGE,
        "aria-label": `threshold of ${name}`,
        "aria-valuemin": 0,
        "aria-valuemax": distribution.spread.high
      },
      element(document, "svg:line", {y1: marginTop, y2: height - MARGINS.marginBottom, "stroke-width": 2}),
      element(document, "svg:circle", {cy: height - MARGINS.marginBottom, r: 6})
    );
    const spec = KINDS.histogram({
      ...distribution,
      min: undefined,
      series: [{...distribution.series[0], color: "currentColor", opacity: 0.4}]
    });
    const yTicks = Array.isArray(spec.y!.ticks) ? spec.y!.ticks : ticks(0, [...spec.y!.domain!][1], 3);
    const [bars, tip] = spec.marks!;
    const marks = [silentTips, bars, () => this.#bars, () => this.#handle, tip];
    const plot = (this.plot = chart(
      {...spec, marks},
      {
        document,
        width,
        height,
        marginTop,
        ...MARGINS,
        x: {label: null},
        y: isFlat ? {label: null, ticks: yTicks.slice(-1)} : {label: "nodes"},
        ariaLabel: `distribution of ${name}`
      }
    ));
    [this.#x, this.#y] = [plot.scale("x")!, plot.scale("y")!];
    this.#field = element(document, "input", {type: "number", min: 0, step: "any", "aria-label": `minimum of ${name}`});
    this.#note = element(document, "small");
    const names = before ?? [element(document, "b", {}, distribution.way), distribution.label];
    const heading = element(document, "div", {class: "heading"}, ...names, "≥", this.#field, ...after);
    this.element = element(
      document,
      "section",
      {class: "control", style: `width: ${width}px`},
      heading,
      this.#note,
      plot
    );
    this.#listen(plot as SVGSVGElement);
    this.move(min);
  }

  /** Moves the handle and the number, and does not call `onChange`. */
  move(min: number): void {
    this.min = min;
    this.#handle.setAttribute("transform", `translate(${this.#pixel()},0)`);
    this.#handle.setAttribute("aria-valuenow", String(min));
    // While the field has the focus, its text is the user's alone. It catches up when it is left.
    if (this.#isTyping) return;
    this.#field.value = String(min);
    this.#field.setAttribute("aria-invalid", "false");
  }

  /** Paints the members' values inside the core, which come rising, over the histogram. */
  show(inside: Float64Array): void {
    const [x, y] = [this.#x, this.#y];
    const {sorted, zeros} = this.#spread;
    const [floor, ceiling] = [...y.domain!] as number[];
    const bars = binsOf(inside, this.#edges).filter(({count}) => count > 0);
    const outline = bars.map(
      ({from, to, count}) =>
        `M${x.apply(from)},${y.apply(floor)}V${y.apply(Math.min(ceiling, count))}H${x.apply(to) - 1}V${y.apply(floor)}Z`
    );
    this.#bars.setAttribute("d", outline.join(""));

    this.#note.textContent = `${formatNumber(atLeast(sorted, this.min))} pass, ${formatNumber(inside.length)} stay${zeros ? `; ${formatNumber(zeros)} at 0` : ""}`;
  }

  #listen(svg: SVGSVGElement): void {
    const drag = (event: PointerEvent): void => this.#set(this.#valueAt(pointer(event, svg)[0]));
    const grab = (event: PointerEvent): void => {
      if (event.button !== 0) return;
      // Plot would pin the tip in place.
      event.stopImmediatePropagation();
      event.preventDefault();
      svg.dispatchEvent(new PointerEvent("pointerleave", {pointerType: "mouse"}));
      svg.setPointerCapture(event.pointerId);
      this.#handle.focus({preventScroll: true});
      drag(event);
    };
    svg.addEventListener("pointerdown", grab, true);
    svg.addEventListener("pointermove", (event) => svg.hasPointerCapture(event.pointerId) && drag(event));
    this.#handle.addEventListener("keydown", (event) => {
      const steps = {ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10}[event.key];
      const value = steps ? this.#stepped(steps) : {Home: 0, End: this.#spread.high}[event.key];
      if (value === undefined) return;
      event.preventDefault();
      this.#set(value);
    });
    this.#field.addEventListener("focus", () => (this.#isTyping = true));
    this.#field.addEventListener("blur", () => {
      this.#isTyping = false;
      this.move(this.min);
    });
    this.#field.addEventListener("input", (event) => {
      event.stopPropagation();
      const value = this.#field.valueAsNumber;
      this.#field.setAttribute("aria-invalid", String(Number.isNaN(value)));
      if (!Number.isNaN(value)) this.#set(value);
    });
  }

  #set(min: number): void {
    if (min === this.min) return;
    this.move(min);
    this.onChange();
  }

  #pixel(): number {
    const [low, high] = this.#x.domain!;
    return this.#x.apply(Math.min(high, Math.max(low, this.min)));
  }

  /** A round number near a pixel. Left of the axis lies 0, which a log scale cannot show. */
  #valueAt(pixel: number): number {
    const [left, right] = this.#x.range!;
    if (pixel < left) return 0;
    const value = Number(this.#x.invert!(Math.min(right, pixel)).toPrecision(3));
    return this.#spread.isWhole ? Math.round(value) : value;
  }

  /** A step is a hundredth of the axis, and at least 1 among whole numbers. */
  #stepped(steps: number): number {
    const [left, right] = this.#x.range!;
    const value = this.#valueAt(this.#pixel() + (steps * (right - left)) / 100);
    if (!this.#spread.isWhole) return value;
    return steps > 0 ? Math.max(value, this.min + 1) : Math.max(0, Math.min(value, this.min - 1));
  }
}

/** Explains the marks of the controls. */
export function keyOf(document: Document): HTMLElement {
  const entries = {all: "all nodes, in the whole network", kept: "members, inside the core", min: "threshold: drag it"};
  return element(
    document,
    "div",
    {class: "key"},
    ...Object.entries(entries).map(([mark, text]) =>
      element(document, "span", {}, element(document, "i", {class: mark}), text)
    )
  );
}
