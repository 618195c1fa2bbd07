/** The colour and opacity of each node, and the legend that explains them. */
import type { Classification } from '../classify/types.js';
import { type Paint, tintOf } from '../frame/tints.js';
import { partsOf } from '../hierarchy/tree.js';
import { type Coloring, createColoring } from '../style/coloring.js';
import { wordsOf } from '../style/words.js';
import type { LayerOptions } from './api.js';
import type { Classes } from './classes.js';
import type { LayerData } from './data.js';
import { notationOf, statisticLineOf, titleOf } from './titles.js';

export interface Symbology {
  classes: Classes;
  coloring: Coloring;
  classOf(node: number): number;
  /** 0xRRGGBB. */
  colorOf(node: number): number;
  opacityOf(node: number): number;
  paint: Paint;
}

/** An area that has faded wholly could be taken for sea. */
const LEAST_OPACITY = 0.2;
const DIMMED_OPACITY = 0.18;

export function createSymbology(layerData: LayerData, options: LayerOptions, classes: Classes): Symbology {
  const { variable, values, data } = layerData;
  const { classification } = classes;
  const legend = typeof options.legend === 'object' && options.legend ? options.legend : undefined;
  const words = wordsOf(options, legend?.locale);
  const coloring = createColoring(classification, {
    palette: options.palette ?? undefined,
    noDataColor: options.noDataColor ?? undefined,
    legend,
    words,
    ...notationOf(variable, data, words),
    title: titleOf(variable, data, words),
    statistic: options.minScreenFraction === 0 ? '' : statisticLineOf(variable, words),
  });
  const classOf = (node: number): number => classification.classOf(variable.decode(values.value[node]));
  const colorOf = (node: number): number => coloring.colorOf(variable.decode(values.value[node]));
  const certaintyOf = certaintyMeter(layerData, classification, classOf, options.alpha);
  const isLit = highlighter(layerData, classOf, options.highlight);
  const opacityOf = (node: number): number => {
    const opacity = certaintyOf ? 1 - (1 - LEAST_OPACITY) * (1 - certaintyOf(node)) : 1;
    return !isLit || isLit(node) ? opacity : opacity * DIMMED_OPACITY;
  };
  return {
    classes,
    coloring,
    classOf,
    colorOf,
    opacityOf,
    paint: (node) => tintOf(colorOf(node), opacityOf(node) * (options.opacity ?? 1)),
  };
}

function certaintyMeter(
  { tree, values, data }: LayerData,
  classification: Classification,
  classOf: Symbology['classOf'],
  alpha: LayerOptions['alpha'],
): ((node: number) => number) | null {
  if (!alpha) return null;
  if (alpha === 'resiliency') return (node) => classification.consensusOf(values.value[node])?.share ?? 1;

  // A feature counts once, however many parts it has: each part carries its share.
  const { partFeature } = data.topology;
  const featureArea = new Float64Array(data.featureCount);
  const partClass = new Int32Array(tree.partCount);
  for (let part = 0; part < tree.partCount; part++) {
    featureArea[partFeature[part]] += tree.area[part];
    partClass[part] = classOf(part);
  }
  return (node) => {
    const own = classOf(node);
    let [agreeing, all] = [0, 0];
    for (const part of partsOf(tree, node)) {
      const share = partClass[part] < 0 ? 0 : tree.area[part] / featureArea[partFeature[part]] || 0;
      all += share;
      if (partClass[part] === own) agreeing += share;
    }
    return all > 0 ? agreeing / all : 1;
  };
}

function highlighter(
  { tree, data }: LayerData,
  classOf: Symbology['classOf'],
  highlight: LayerOptions['highlight'],
): ((node: number) => boolean) | null {
  if (!highlight?.features && !highlight?.classes) return null;
  const classes = new Set(Array.from(highlight.classes ?? []));
  const isChosen = new Uint8Array(data.featureCount);
  for (const feature of Array.from(highlight.features ?? [])) isChosen[feature] = 1;
  const chosenBefore = new Int32Array(tree.partCount + 1);
  for (let at = 0; at < tree.partCount; at++) {
    chosenBefore[at + 1] = chosenBefore[at] + isChosen[data.topology.partFeature[tree.parts[at]]];
  }
  return (node) =>
    chosenBefore[tree.start[node] + tree.size[node]] > chosenBefore[tree.start[node]] ||
    (classes.size > 0 && classes.has(classOf(node)));
}
