/** CSS pixels from an element's corner. */
export type Position = { x: number; y: number };

interface Drag {
  move(to: Position, from: Position): void;
  /** `moved` is false for a click. */
  end?(moved: boolean, at: Position): void;
  /** On Escape, or if the browser takes the pointer. */
  cancel?(): void;
}

const CLICK_SLACK = 3;

export function positionIn(element: Element, event: MouseEvent): Position {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** Follows the pointer that has just gone down, until it is lifted. */
export function drag(
  down: PointerEvent,
  { move, end, cancel }: Drag,
  element = down.currentTarget as Element,
): void {
  if (down.button !== 0 || !down.isPrimary) return;
  const from = positionIn(element, down);
  const stop = new AbortController();
  const options = { signal: stop.signal, capture: true };
  let moved = false;
  const abandon = (event: Event): void => {
    event.stopPropagation();
    stop.abort();
    cancel?.();
  };
  const onMove = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId) return;
    const to = positionIn(element, event);
    moved ||= Math.hypot(to.x - from.x, to.y - from.y) >= CLICK_SLACK;
    if (moved) move(to, from);
  };
  const onUp = (event: PointerEvent): void => {
    if (event.pointerId !== down.pointerId) return;
    stop.abort();
    end?.(moved, positionIn(element, event));
  };
  element.setPointerCapture(down.pointerId);
  addEventListener('pointermove', onMove, options);
  addEventListener('pointerup', onUp, options);
  addEventListener('pointercancel', abandon, options);
  addEventListener('keydown', (event) => event.key === 'Escape' && abandon(event), options);
}

export function boxOf(a: Position, b: Position): Position & { width: number; height: number } {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x),
    height: Math.abs(a.y - b.y),
  };
}
