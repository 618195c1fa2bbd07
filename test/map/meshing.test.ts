import { expect, it } from 'vitest';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

it('two large maps share one meshing worker, which draws what the page would, and ends with the last of them', async () => {
  const result = await tab.run(async ({ open, createMap, picture, differingBytes }) => {
    const meshers = new Set();
    const tally = { orders: 0, ended: 0 };
    const { postMessage, terminate } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.job === 'meshing') meshers.add(this);
      if (message.input?.order) tally.orders++;
      postMessage.call(this, message);
    };
    Worker.prototype.terminate = function () {
      if (meshers.has(this)) tally.ended++;
      terminate.call(this);
    };
    await open({ classification: { scope: 'units' } }, { columns: 50, rows: 30 });
    while (tally.orders === 0) await new Promise(requestAnimationFrame);
    const before = tally.orders;
    const view = { zoom: 5 };
    map.jumpTo(view);
    await map.idle();
    const hasOrdered = tally.orders > before;

    // A map's first frame is meshed on the page's thread.
    const container = document.body.appendChild(box.cloneNode());
    const other = await createMap(container, {
      source: map.hierarchy,
      view,
      classification: { scope: 'units' },
    });
    const differing = differingBytes(picture(map), picture(other));
    for (const seen = tally.orders; tally.orders === seen; ) await new Promise(requestAnimationFrame);
    other.destroy();
    const endedEarly = tally.ended;
    map.destroy();
    return { hasOrdered, differing, workers: meshers.size, ended: [endedEarly, tally.ended] };
  });
  expect(result).toEqual({ hasOrdered: true, differing: 0, workers: 1, ended: [0, 1] });
});
