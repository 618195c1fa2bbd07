import { signal } from '@preact/signals';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
const isDark = signal(darkScheme.matches);
darkScheme.addEventListener('change', () => {
  isDark.value = darkScheme.matches;
});

/** An element's width in CSS pixels; 0 until it is known. */
export function useWidth<T extends Element = HTMLDivElement>(): [RefObject<T | null>, number] {
  const element = useRef<T>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    if (!element.current) return;
    setWidth(element.current.clientWidth);
    const observer = new ResizeObserver(([{ target }]) => setWidth(target.clientWidth));
    observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return [element, width];
}

/** Draws in CSS pixels. A generator is resumed once a frame, so that many marks never hold up the page. */
type CanvasDrawing = (
  context: CanvasRenderingContext2D,
  color: (property: string) => string,
) => Iterator<void> | undefined;

/** Paints on the next frame after any of `inputs` changes. The canvas is `aria-busy` until it is complete. */
export function useCanvas(
  width: number,
  height: number,
  paint: CanvasDrawing,
  inputs: unknown[],
): RefObject<HTMLCanvasElement | null> {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const element = canvas.current;
    // Kept in memory: thousands of small marks are slower through a GPU, and would compete with the map for it.
    const context = element?.getContext('2d', { willReadFrequently: true });
    if (!element || !context || width <= 0) return;
    let steps: Iterator<void> | undefined;
    const resume = (): void => {
      if (steps && !steps.next().done) frame = requestAnimationFrame(resume);
      else element.ariaBusy = 'false';
    };
    let frame = requestAnimationFrame(() => {
      element.width = Math.round(width * devicePixelRatio);
      element.height = Math.round(height * devicePixelRatio);
      context.scale(element.width / width, element.height / height);
      const style = getComputedStyle(element);
      steps = paint(context, (property) => style.getPropertyValue(property));
      resume();
    });
    element.ariaBusy = 'true';
    return () => cancelAnimationFrame(frame);
  }, [width, height, isDark.value, ...inputs]);
  return canvas;
}
