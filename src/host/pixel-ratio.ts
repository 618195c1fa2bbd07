/** The ratio changes when the page is zoomed, or its window goes to another screen. */
export function watchPixelRatio(onChange: () => void, signal: AbortSignal): void {
  const listener = (): void => {
    onChange();
    watchPixelRatio(onChange, signal);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', listener, {
    once: true,
    signal,
  });
}
