/** An element that every published page has. */
export function part<Found extends Element = HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}
