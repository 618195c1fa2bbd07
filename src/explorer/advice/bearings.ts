/** Chooses what tells readers where they are. */
import type { Dataset } from 'amalgamap';
import { needsTowns, suitsScaleBar } from '../places/survey.js';
import type { ExplorerSettings, Topic } from '../settings/settings.js';
import { hasAreaNames, holdsNames, populationField } from './names.js';
import type { Advised, Reason } from './reason.js';
import { regionField } from './regions.js';

export function adviseBearings(dataset: Dataset, given: ExplorerSettings): Advised {
  const settings = { ...given };
  const reasons: Reason[] = [];
  const choose = (topic: Topic, decide: () => [patch: Partial<ExplorerSettings>, reason: string]): void => {
    if (!given.auto.includes(topic)) return;
    const [patch, text] = decide();
    Object.assign(settings, patch);
    if (Object.values(patch).some(Boolean)) reasons.push({ topic, text });
  };
  choose('regions', () => {
    const regions = regionField(dataset);
    return [
      { regions },
      `${regions} divides the map into a few connected regions, so their borders are drawn.`,
    ];
  });
  choose('labels', () => {
    const hasRegionNames = settings.regions !== '' && holdsNames(dataset, settings.regions);
    // With nothing to rank them by, the emptiest areas would be named first.
    const labels = hasAreaNames(dataset) && (!!populationField(dataset) || !hasRegionNames);
    return [
      { labels, regionNames: hasRegionNames || (labels && settings.regions !== '') },
      labels
        ? 'The map has names, so the main ones are written on it.'
        : 'The regions have names, so those are written on the map.',
    ];
  });
  choose('towns', () => [
    { towns: needsTowns(dataset) },
    'The areas have no names, so the main towns are marked.',
  ]);
  choose('scale', () => [
    { scaleBar: suitsScaleBar(dataset) },
    'The map is small enough to have one scale, so a bar shows it.',
  ]);
  return { settings, reasons };
}
