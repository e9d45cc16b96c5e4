import type {Orbit} from "../orbit.js";

export interface Listeners {
  /** The camera has moved. */
  onMove(): void;
  /** With NaN when the pointer has left. */
  onHover(x: number, y: number): void;
  onClick(x: number, y: number): void;
}

/** A press that moves fewer pixels than this is a click. */
const SLACK = 4;

/**
 * Drag to rotate; drag with Shift, another button or two fingers to pan; scroll or pinch to zoom. Keys do the same. The
 * wheel and an upright swipe scroll the page around the viewer, except from a click until the pointer leaves.
 */
export function listen(surface: HTMLElement, orbit: Orbit, {onMove, onHover, onClick}: Listeners): void {
  const pressed = new Map<number, {x: number; y: number}>();
  let travel = 0;
  surface.onpointerdown = (event) => {
    if (event.pointerType !== "touch") surface.classList.add("engaged");
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, {x: event.offsetX, y: event.offsetY});
    travel = pressed.size > 1 ? Infinity : 0;
  };
  surface.onpointermove = ({pointerId, offsetX: x, offsetY: y, shiftKey, buttons}) => {
    const last = pressed.get(pointerId);
    if (!last) return onHover(x, y);
    const other = [...pressed.values()].find((point) => point !== last);
    const [dx, dy] = [x - last.x, y - last.y];
    pressed.set(pointerId, {x, y});
    if ((travel += Math.hypot(dx, dy)) < SLACK) return;
    if (other) {
      orbit.pan(dx / 2, dy / 2);
      orbit.zoom((1 + Math.hypot(x - other.x, y - other.y)) / (1 + Math.hypot(last.x - other.x, last.y - other.y)));
    } else {
      orbit[shiftKey || buttons > 1 ? "pan" : "turn"](dx, dy);
    }
    onMove();
  };
  surface.onpointerup = surface.onpointercancel = ({pointerId, offsetX, offsetY, type}) => {
    if (!pressed.delete(pointerId) || type !== "pointerup") return;
    surface.classList.add("engaged");
    if (travel < SLACK) onClick(offsetX, offsetY);
  };
  surface.onblur = () => surface.classList.remove("engaged");
  surface.onpointerleave = ({pointerType}) => {
    if (pointerType !== "touch") surface.classList.remove("engaged");
    onHover(NaN, NaN);
  };
  surface.oncontextmenu = (event) => event.preventDefault();
  surface.onwheel = (event) => {
    if (!surface.classList.contains("engaged")) return;
    event.preventDefault();
    orbit.zoom(Math.exp(-event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 600 : 20)));
    onMove();
  };
  surface.onkeydown = (event) => {
    const step = {ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20]}[event.key];
    const factor = {"+": 1.2, "=": 1.2, "-": 1 / 1.2}[event.key];
    if (event.ctrlKey || event.metaKey || (!step && !factor)) return;
    event.preventDefault();
    if (step) orbit[event.shiftKey ? "pan" : "turn"](step[0], step[1]);
    else orbit.zoom(factor!);
    onMove();
  };
}
