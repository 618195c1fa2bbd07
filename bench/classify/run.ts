/** Times classification beside simple-statistics and BinGuru. Words on the command line choose rows by name. */
import { cpus } from 'node:os';
import { BinGuru } from 'binguru';
import { ckmeans } from 'simple-statistics';
import { type ClassifyOptions, classify, quality } from '../../src/classify/index.js';
import { explain } from '../../src/explain/index.js';

const CLASSES = 7;
const SIZES = [5000, 35_000, 1_000_000];

interface Data {
  values: Float64Array;
  list: number[];
  areas: Float64Array;
}

interface Row {
  name: string;
  /** Larger inputs would take minutes. */
  upTo?: number;
  prepare(data: Data): () => unknown;
}

let state = 20_011;
function random(): number {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

const normal = (): number => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

/** Log-normal densities, the denser areas being the smaller, as on a population map. */
function generate(size: number): Data {
  const values = Float64Array.from({ length: size }, () => Math.exp(4 + 1.5 * normal()));
  return { values, list: [...values], areas: values.map((value) => Math.exp(normal()) / Math.sqrt(value)) };
}

const ours = (name: string, options: ClassifyOptions): Row => ({
  name,
  prepare:
    ({ values, areas }) =>
    () =>
      classify(values, { classes: CLASSES, areas, ...options }),
});

const ROWS: Row[] = [
  ours('natural-breaks, mean', { method: 'natural-breaks' }),
  {
    name: 'simple-statistics ckmeans',
    prepare:
      ({ list }) =>
      () =>
        ckmeans(list, CLASSES),
  },
  {
    name: 'BinGuru ckMeans',
    upTo: 35_000,
    prepare:
      ({ list }) =>
      () =>
        new BinGuru(list, CLASSES).ckMeans(),
  },
  {
    name: 'BinGuru fisherJenks',
    upTo: 35_000,
    prepare:
      ({ list }) =>
      () =>
        new BinGuru(list, CLASSES).fisherJenks(),
  },
  ours('natural-breaks, median', { method: 'natural-breaks', measure: 'median' }),
  ours('natural-breaks, entropy', { method: 'natural-breaks', measure: 'entropy' }),
  ours('balanced, round', { method: 'balanced', round: true }),
  ours('balanced, round, 5 classes', { method: 'balanced', round: true, classes: 5 }),
  ours('equal-area', { method: 'equal-area' }),
  ours('resiliency', { method: 'resiliency' }),
  ours('quantile', { method: 'quantile' }),
  ours('manual', { method: 'manual', breaks: [10, 25, 50, 100, 250, 1000] }),
  { name: 'explain, 10 fields, depth 4', upTo: 35_000, prepare: (data) => explainer(data, 0, 4) },
  { name: 'explain, 10 fields', upTo: 35_000, prepare: (data) => explainer(data, 0) },
  { name: 'explain, 10 fields, 10% missing', upTo: 35_000, prepare: (data) => explainer(data, 0.1) },
];

/** Five classes, from eight numeric and two categorical fields that are noisy copies of the value. */
function explainer({ values, list }: Data, missing: number, maxDepth?: number): () => unknown {
  const classes = list.map(classify(values, { method: 'quantile' }).classOf);
  const fields = Array.from({ length: 10 }, (_, index) => ({
    name: `field ${index}`,
    values: list.map((value) => {
      const blurred = Math.log(value) + normal() * (1 + index / 2);
      return random() < missing ? null : index < 8 ? blurred : `kind ${Math.round(blurred / 4)}`;
    }),
  }));
  return () => explain(classes, fields, { maxDepth });
}

/** The median of the runs that fit in 0.4 s, after 0.1 s of warming up. A run of over a second stands alone. */
function time(run: () => unknown): number {
  const runFor = (budget: number): number[] => {
    const times: number[] = [];
    for (const end = performance.now() + budget; performance.now() < end; ) {
      const start = performance.now();
      run();
      times.push(performance.now() - start);
    }
    return times.sort((a, b) => a - b);
  };
  const warmUp = runFor(100);
  const times = warmUp[0] > 1000 ? warmUp : runFor(400);
  return times[times.length >> 1];
}

const words = process.argv.slice(2);
const inputs = SIZES.map(generate);

// The race is fair only if both find the same optimum.
const peerBreaks = ckmeans(inputs[1].list, CLASSES).map(([least]) => least);
const { error, optimalError } = quality(inputs[1].values, peerBreaks.slice(1));
const own = quality(
  inputs[1].values,
  classify(inputs[1].values, { method: 'ckmeans', classes: CLASSES }).breaks,
);
if (own.error > error * (1 + 1e-9) || error > optimalError * (1 + 1e-9))
  throw new Error('The optima differ.');

console.log(`${cpus()[0].model}, Node ${process.version}; milliseconds for ${CLASSES} classes\n`);
console.log(`| | ${SIZES.map((size) => size.toLocaleString('en')).join(' | ')} |\n|---|--:|--:|--:|`);
for (const { name, upTo = Number.POSITIVE_INFINITY, prepare } of ROWS) {
  if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
  const cells = inputs.map((data) =>
    data.values.length > upTo
      ? ''
      : time(prepare(data)).toLocaleString('en', { maximumSignificantDigits: 2 }),
  );
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
