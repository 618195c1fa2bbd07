/**
 * An empty box that fills its parent, and makes it 8 wide to 5 high where the page gives it no height. `aspect-ratio` on
 * the parent would also turn a given height into a least width, and push a grid's column apart. A picture whose greatest
 * width is a percentage is exempt from that, so this is a picture.
 */
export function proportions(): SVGElement {
  const box = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  box.setAttribute('viewBox', '0 0 8 5');
  box.style.cssText = 'display:block;min-width:100%;max-width:100%;height:100%;visibility:hidden';
  return box;
}
