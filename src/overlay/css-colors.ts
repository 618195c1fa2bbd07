/** Has the browser work out any CSS colour, where it stands in the page, and watches those that can change. */
import { clamp } from '../base/clamp.js';
import { element } from './dom.js';

/** A variable, a keyword such as `currentColor` or `Canvas`, or a choice by the colour scheme. */
const CHANGEABLE = /var\(|light-dark\(|currentcolor|^\s*[a-z]+\s*$/i;
const PROBE =
  'position:absolute;width:1px;height:1px;opacity:0;forced-color-adjust:none;transition:background-color 1ms';

const watched = new WeakMap<HTMLElement, Map<string, () => void>>();

function colorOf(probe: HTMLElement): string | undefined {
  const { backgroundColor, backgroundImage } = getComputedStyle(probe);
  const [red, green, blue, opacity = 1] = (backgroundColor.match(/-?[\d.]+(e[-+]?\d+)?|none/g) ?? []).map(
    (text) => Number(text) || 0,
  );
  // A variable that is not defined makes the colour transparent, but takes the gradient away.
  if (backgroundImage === 'none' || blue === undefined || !/^(color\(srgb |rgb)/.test(backgroundColor))
    return;
  const scale = backgroundColor.startsWith('rgb') ? 1 : 255;
  return `rgba(${[red, green, blue].map((part) => Math.round(clamp(part * scale, 0, 255)))},${opacity})`;
}

/** `scope` is an element of ours, which inherits the page's variables. It gets the event `name` when a colour changes. */
export function resolveColors(colors: string[], scope: HTMLElement, name: string): Map<string, string> {
  const watches = watched.get(scope) ?? new Map<string, () => void>();
  watched.set(scope, watches);
  const read = new Map<string, string>();
  for (const css of colors) {
    const probe = element('span', null, PROBE);
    // A mixture is computed in the space that is asked for, whatever its parts were written in.
    probe.style.backgroundColor = `color-mix(in srgb, ${css} 100%, ${css} 0%)`;
    probe.style.backgroundImage = `linear-gradient(${css}, ${css})`;
    (scope.isConnected ? scope : document.documentElement).append(probe);
    const color = probe.style.backgroundColor ? colorOf(probe) : undefined;
    if (color) read.set(css, color);
    if (color && CHANGEABLE.test(css)) {
      watches.get(css)?.();
      watches.set(
        css,
        watch(scope.appendChild(probe), color, () => scope.dispatchEvent(new Event(name))),
      );
    } else probe.remove();
  }
  return read;
}

/** Whatever changes the colour starts a transition. A hidden probe has none, but gets a size when it shows again. */
function watch(probe: HTMLElement, color: string, onChange: () => void): () => void {
  const compare = (): void => {
    if (probe.isConnected && colorOf(probe) !== color) onChange();
  };
  const observer = new ResizeObserver(compare);
  observer.observe(probe);
  probe.addEventListener('transitionend', compare);
  return () => {
    observer.disconnect();
    probe.remove();
  };
}
