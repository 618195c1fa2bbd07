/** Runs in the browser, and gives the tests the library, the generated maps and ways to look at pixels. */
import * as amalgamap from '../../src/index.js';
import * as maps from '../support/maps.js';
import * as planar from '../support/planar.js';

/** The canvas as it is now. `at` takes device pixels, and gives '#rrggbb', or '' where it is clear. */
function picture(map) {
  const { width, height } = map.canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(map.canvas, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const bytes = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4)];
  const hex = ([r, g, b, a]) =>
    a === 0 ? '' : `#${(2 ** 24 + r * 2 ** 16 + g * 256 + b).toString(16).slice(1)}`;
  return { width, height, data, bytes, at: (x, y) => hex(bytes(x, y)) };
}

function* lattice({ width, height }, step) {
  for (let y = 1; y < height; y += step) for (let x = 1; x < width; x += step) yield [x, y];
}

const differingBytes = (one, other) =>
  one.data.reduce((count, byte, i) => count + (byte !== other.data[i]), 0);

/** Counts the calls of a WebGL method, by its first argument. */
function spy(name) {
  const calls = [];
  const original = WebGLRenderingContext.prototype[name];
  WebGLRenderingContext.prototype[name] = function (...values) {
    calls.push(values);
    return original.apply(this, values);
  };
  return calls;
}

/** Takes over the page's clock, so that a fade can be stepped whatever the machine's speed. */
function holdClock() {
  const real = performance.now.bind(performance);
  let now = real();
  performance.now = () => now;
  return {
    advance: (ms) => (now += ms),
    release() {
      const ahead = Math.max(0, now - real());
      performance.now = () => real() + ahead;
    },
  };
}

const nextFrame = (map) =>
  new Promise((resolve) => {
    const stop = map.on('frame', (frame) => {
      stop();
      resolve(frame);
    });
  });

const failureOf = (promise) =>
  promise.then(
    () => null,
    ({ name, code, message }) => ({ name, code, message }),
  );

async function open(options = {}, grid = {}) {
  window.source = options.source ?? maps.jitteredGrid({ columns: 40, rows: 24, wiggle: 6, ...grid });
  window.map = await amalgamap.createMap(document.getElementById('box'), {
    value: 'POP',
    ...options,
    source: window.source,
  });
  return window.map;
}

window.kit = {
  ...amalgamap,
  ...maps,
  ...planar,
  differingBytes,
  failureOf,
  holdClock,
  lattice,
  nextFrame,
  open,
  picture,
  spy,
};
