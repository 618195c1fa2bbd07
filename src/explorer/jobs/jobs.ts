/** Work that would stall the page. It takes and gives plain data. */
import {
  type ClassifyOptions,
  type Consensus,
  classify,
  type Measure,
  type Quality,
  qualityMeter,
} from 'amalgamap/classify';
import { type DecisionTree, type ExplainField, type ExplainOptions, explain } from 'amalgamap/explain';

let last: { values: Float64Array; measure: Measure; meter: (breaks: number[]) => Quality } | undefined;

/** Through a drag the values stay the same, and so does their optimum. */
function quality({
  values,
  measure,
  breaks,
}: {
  values: Float64Array;
  measure: Measure;
  breaks: number[];
}): Quality {
  const isKnown =
    last?.measure === measure &&
    last.values.length === values.length &&
    last.values.every((one, i) => one === values[i]);
  if (!last || !isKnown) last = { values, measure, meter: qualityMeter(values, { measure }) };
  return last.meter(breaks);
}

export interface Comparison {
  methods: { method: string; breaks: number[]; precision: number }[];
  resiliency: {
    breaks: number[];
    precision: number;
    /** Between one edge and the next, all values get the same votes. */
    edges: number[];
    votes: Consensus[];
  };
}

function compare(input: {
  values: (number | null)[];
  areas: number[];
  methods: ClassifyOptions[];
  resiliency: ClassifyOptions;
}): Comparison {
  const { values, areas } = input;
  const meter = qualityMeter(values, { measure: input.resiliency.measure });
  const methods = input.methods.map((options) => {
    const { method, breaks } = classify(values, { ...options, areas });
    return { method, breaks, precision: meter(breaks).precision };
  });
  const { breaks, voters = [], consensusOf } = classify(values, { ...input.resiliency, areas });
  const edges = [...new Set(voters.flatMap((voter) => voter.breaks))].sort((a, b) => a - b);
  const votes = [-Number.MAX_VALUE, ...edges].flatMap((edge) => consensusOf(edge) ?? []);
  return { methods, resiliency: { breaks, precision: meter(breaks).precision, edges, votes } };
}

function tree(input: {
  classes: Int16Array;
  fields: ExplainField[];
  options: ExplainOptions;
}): Omit<DecisionTree, 'predict'> {
  const { predict: _, ...plain } = explain(input.classes, input.fields, input.options);
  return plain;
}

export const JOBS = { quality, compare, tree };
