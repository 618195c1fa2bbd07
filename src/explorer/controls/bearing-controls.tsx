/** What tells readers where they are: names, insets and the scale. */
import type { JSX } from 'preact';
import { reopen } from '../data/files.js';
import { type Shown, shown } from '../map/state.js';
import { INSET_PLACES, withInset } from '../places/insets.js';
import { townsOf } from '../places/towns.js';
import { change, settings } from '../settings/store.js';
import { Select, type SelectOption, Switch, TextField } from '../ui/controls.js';
import { localCount } from '../ui/format.js';

export function Bearings(): JSX.Element {
  const { labels, towns, scaleBar, zoomButtons } = settings.value;
  const { dataset } = shown.value as Shown;
  return (
    <>
      <Switch label="Names of areas" checked={labels} onChange={(on) => change({ labels: on })} />
      <Switch label="Towns" checked={towns} onChange={(on) => change({ towns: on })} />
      {towns && townsOf(dataset)?.features.length === 0 && (
        <p class="about">No known town lies on this map, or its place on Earth is not known.</p>
      )}
      <Switch label="Scale bar" checked={scaleBar} onChange={(on) => change({ scaleBar: on })} />
      <Switch label="Zoom buttons" checked={zoomButtons} onChange={(on) => change({ zoomButtons: on })} />
      <Insets />
    </>
  );
}

function Insets(): JSX.Element {
  const { dataset, reading } = shown.value as Shown;
  const found = dataset.insets;
  return (
    <>
      <Switch
        label="Far-off land in insets"
        checked={found.length > 0 || !!reading.insets}
        onChange={(insets) => reopen({ insets })}
      />
      {reading.insets && found.length === 0 && <p class="about">No land was moved.</p>}
      {found.map(({ title, featureCount, place }, index) => {
        const atPoint: SelectOption<''>[] = Array.isArray(place) ? [['', 'Where the file puts it']] : [];
        return (
          <div key={index} class="pair">
            <TextField
              label={`Title of inset ${index + 1}`}
              value={title}
              onChange={(text) => reopen({ insets: withInset(found, index, { title: text.trim() }) })}
            />
            <Select
              label="Its place"
              aside={localCount(featureCount, 'area')}
              value={Array.isArray(place) ? '' : place}
              choices={[...atPoint, ...INSET_PLACES]}
              onChange={(chosen) => chosen && reopen({ insets: withInset(found, index, { place: chosen }) })}
            />
          </div>
        );
      })}
    </>
  );
}
