/** Methods as their sources define them, slowly and with no code of the library. A cut is a count of values. */
import { range, sum } from './support.js';

const meanOf = (values) => sum(values) / values.length;
const inner = (classes) => range(classes).slice(1);

function runningSums(numbers) {
  const sums = [0];
  for (const number of numbers) sums.push(sums.at(-1) + number);
  return sums;
}

/** The cuts for which the classes' costs add up to least, by trying every start for every class. */
function cheapestCuts(length, classes, costOf) {
  let best = range(length + 1).map((end) => ({ cost: end ? costOf(0, end) : Infinity, cuts: [] }));
  for (let made = 1; made < classes; made++) {
    const before = best;
    best = before.map((_, end) => {
      let [least, cut] = [Infinity, 0];
      for (let start = made; start < end; start++) {
        const cost = before[start].cost + costOf(start, end);
        if (cost < least) [least, cut] = [cost, start];
      }
      return { cost: least, cuts: [...before[cut].cuts, cut] };
    });
  }
  return best[length].cuts;
}

const amid = (sorted, cuts) => cuts.map((cut) => (sorted[cut - 1] + sorted[cut]) / 2);

/** From ascending values to breaks, by the conventions of R's classInt. */
export const CLASS_INT = {
  'equal-interval': (sorted, classes) =>
    inner(classes).map((i) => sorted[0] + (i * (sorted.at(-1) - sorted[0])) / classes),
  quantile: (sorted, classes) =>
    inner(classes).map((i) => {
      const rank = ((sorted.length - 1) * i) / classes;
      return sorted[Math.floor(rank)] + (rank % 1) * (sorted[Math.ceil(rank)] - sorted[Math.floor(rank)]);
    }),
  'natural-breaks'(sorted, classes) {
    const [sums, squares] = [runningSums(sorted), runningSums(sorted.map((value) => value ** 2))];
    const errorOf = (start, end) =>
      squares[end] - squares[start] - (sums[end] - sums[start]) ** 2 / (end - start);
    return amid(sorted, cheapestCuts(sorted.length, classes, errorOf));
  },
  'maximum-breaks'(sorted, classes) {
    const gapAt = (cut) => sorted[cut] - sorted[cut - 1];
    const widest = inner(sorted.length).sort((one, other) => gapAt(other) - gapAt(one));
    return amid(
      sorted,
      widest.slice(0, classes - 1).sort((one, other) => one - other),
    );
  },
  'head-tail'(sorted) {
    const head = sorted.filter((value) => value > meanOf(sorted));
    const goesOn = head.length > 1 && head.length / sorted.length <= 0.4;
    return [meanOf(sorted), ...(goesOn ? CLASS_INT['head-tail'](head) : [])];
  },
};

function greedyCuts(areas, classes, isCumulative) {
  const [sums, cuts] = [runningSums(areas), []];
  const average = sum(areas) / classes;
  for (let end = 1; end < areas.length && cuts.length < classes - 1; end++) {
    const goal = isCumulative ? (cuts.length + 1) * average : sums[cuts.at(-1) ?? 0] + average;
    if (sums[end] >= goal) cuts.push(end);
  }
  return cuts;
}

/** From areas in order of value to cuts, for each row of Table 2 in Abboud, Samet and Adelfio's paper. */
export const EQUAL_AREA = {
  quantile: (areas, classes) => inner(classes).map((i) => Math.round((i * areas.length) / classes)),
  greedy: (areas, classes) => greedyCuts(areas, classes, false),
  'greedy-cumulative': (areas, classes) => greedyCuts(areas, classes, true),
  optimal(areas, classes) {
    const sums = runningSums(areas);
    const errorOf = (start, end) => Math.abs(sums[end] - sums[start] - sums.at(-1) / classes);
    return cheapestCuts(areas.length, classes, errorOf);
  },
};

/** The measure of that table. A class that is left empty counts too. */
export function meanAreaError(areas, cuts, classes) {
  const edges = [0, ...cuts, ...Array(classes - cuts.length).fill(areas.length)];
  return meanOf(
    range(classes).map((i) => Math.abs(sum(areas.slice(edges[i], edges[i + 1])) - sum(areas) / classes)),
  );
}

export function leastWScoreCuts(areas, classes, w) {
  const sums = runningSums(areas);
  const scoreOf = (start, end) =>
    (1 - w) * ((sums[end] - sums[start]) / sums.at(-1) - 1 / classes) ** 2 +
    w * ((end - start) / areas.length - 1 / classes) ** 2;
  return cheapestCuts(areas.length, classes, scoreOf);
}
