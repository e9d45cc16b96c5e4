import {html} from "../../dom/element.js";
import type {Chart} from "../../plot/chart.js";
import {button} from "../parts/controls.js";

/** In milliseconds: how long playing should take, and the least and the most for one period. */
const PLAY = {whole: 20_000, least: 120, most: 800};

/**
 * A timeline's chart under a slider, which lies over its axis of time. `onMove` shows a period and gives its title. It is
 * not called again until it has.
 */
export function timeSlider(
  plot: Chart,
  {periods, first, title}: {periods: number; first: number; title: string},
  onMove: (period: number) => Promise<string | undefined>
): {element: HTMLElement; pause(): void} {
  const [left, right] = plot.scale("x")!.range as number[];
  const step = (right - left) / periods;
  const input = html<HTMLInputElement>("input", {
    ...{type: "range", min: 0, max: periods - 1, value: first},
    ...{"aria-label": "Period", "aria-valuetext": title, "data-key": "Period"},
    // The thumb's centre stops half its width short of each end.
    style: `left: ${left + step / 2 - 8}px; width: ${right - left - step + 16}px`
  });
  const cursor = html("div", {class: "cursor", style: `width: ${Math.max(2, step)}px`});
  let [shown, isMoving, isPlaying] = [first, false, false];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const move = async (period: number): Promise<void> => {
    input.valueAsNumber = period;
    cursor.style.left = `${left + step * input.valueAsNumber}px`;
    if (isMoving) return;
    isMoving = true;
    while (shown !== input.valueAsNumber && element.isConnected)
      input.ariaValueText = (await onMove((shown = input.valueAsNumber))) ?? null;
    isMoving = false;
  };
  const advance = (): void => {
    if (!element.isConnected || (shown === periods - 1 && !isMoving)) return setPlaying(false);
    if (!isMoving) void move(shown + 1);
    timer = setTimeout(advance, Math.max(PLAY.least, Math.min(PLAY.most, PLAY.whole / periods)));
  };
  const setPlaying = (value: boolean): void => {
    clearTimeout(timer);
    isPlaying = value;
    play.ariaLabel = value ? "Pause" : "Play";
    if (value && shown === periods - 1) void move(0);
    if (value) advance();
  };
  const play = button("", () => setPlaying(!isPlaying), {"aria-label": "Play", class: "primary play"});
  const pick = (period: number): void => {
    setPlaying(false);
    void move(period);
  };
  input.addEventListener("input", () => pick(input.valueAsNumber));
  const chart = html("div", {class: "chart"}, plot, cursor);
  chart.addEventListener("click", ({clientX}) =>
    pick(Math.floor((clientX - chart.getBoundingClientRect().left - left) / step))
  );
  const element = html("div", {}, html("div", {class: "slider"}, play, input), html("div", {class: "scrolled"}, chart));
  void move(first);
  return {element, pause: () => setPlaying(false)};
}
