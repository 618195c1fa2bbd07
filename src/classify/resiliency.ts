/** Narechania, Endert and Andris, "Resiliency": each value goes to the class that most methods give it. */
import { ascending } from './options.js';
import { between, breaksAt, cutsAt, mapClasses, type SortedSample } from './sample.js';
import type { Consensus, Voter } from './types.js';
import { countBelow, countUpTo } from './values.js';

/** Between one break of any voter and the next, every value gets the same votes. */
function edgesOf(voters: Voter[]): number[] {
  return ascending(voters.flatMap((voter) => voter.breaks));
}

/** The class, `lowest` or above, with the most votes for a value. */
function elect(voters: Voter[], value: number, lowest: number): Consensus {
  const votes: number[] = [];
  let total = 0;
  for (const { breaks, weight } of voters) {
    const vote = countUpTo(breaks, value);
    votes[vote] = (votes[vote] ?? 0) + weight;
    total += weight;
  }
  let winner = lowest;
  for (let vote = lowest + 1; vote < votes.length; vote++) {
    // The margin keeps 0.1 + 0.2 from beating 0.3.
    if (votes[vote] > (votes[winner] ?? 0) + total * 1e-12) winner = vote;
  }
  return Object.freeze({ class: winner, frequency: votes[winner], share: votes[winner] / total });
}

export function consensusFinder(voters: Voter[]): (value: number) => Consensus {
  const edges = edgesOf(voters);
  const results = [Number.NEGATIVE_INFINITY, ...edges].map((edge) => elect(voters, edge, 0));
  return (value) => results[countUpTo(edges, value)];
}

/** Going up, a value whose most frequent class lies below that of a lesser value takes its next most frequent. */
export function consensusBreaks(sample: SortedSample, voters: Voter[]): number[] {
  const edges = edgesOf(voters);
  const cuts = [...cutsAt(sample, edges), sample.values.length];
  const breaks: number[] = [];
  let current = elect(voters, sample.min, 0).class;
  edges.forEach((edge, index) => {
    if (cuts[index] === 0 || cuts[index] === cuts[index + 1]) return;
    const winner = elect(voters, edge, current).class;
    if (winner > current) breaks.push(edge);
    current = winner;
  });
  return breaks;
}

/** Halves the range of the fullest class that can be split, until there are enough. */
export function splitClasses(sample: SortedSample, breaks: number[], classes: number): number[] {
  const { values, countBefore } = sample;
  let result = breaks;
  for (let count = breaks.length + 1; count < classes; count++) {
    const { from, to } = mapClasses(values.length, cutsAt(sample, result), (from, to) => ({
      from,
      to,
      size: to - from > 1 ? countBefore[to] - countBefore[from] : 0,
    })).reduce((fullest, other) => (other.size > fullest.size ? other : fullest));
    const middle = between(values[from], values[to - 1], 0.5);
    result = ascending([
      ...result,
      countBelow(values, middle) > from ? middle : breaksAt(sample, [from + 1])[0],
    ]);
  }
  return result;
}
