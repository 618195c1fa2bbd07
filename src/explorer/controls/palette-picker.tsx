import { palettes } from 'amalgamap';
import { Fragment, type JSX } from 'preact';
import { paletteOf } from '../settings/options.js';
import { change, committed } from '../settings/store.js';
import { Switch } from '../ui/controls.js';
import { Popover } from '../ui/popover.js';

const SAMPLE_CLASSES = 7;

function Ramp({ colors }: { colors: string[] }): JSX.Element {
  return (
    <span class="ramp">
      {colors.map((color, index) => (
        <span key={index} style={{ background: color }} />
      ))}
    </span>
  );
}

export function PalettePicker(): JSX.Element {
  const { palette, reverse, method } = committed.value;
  const groups: Record<string, readonly string[]> =
    method === 'unique'
      ? { Categorical: palettes.categorical }
      : { Sequential: palettes.sequential, Diverging: palettes.diverging };
  const button = (
    <>
      <Ramp
        colors={palettes.colors({ ...paletteOf(committed.value), referenceClass: undefined }, SAMPLE_CLASSES)}
      />
      {palette}
    </>
  );
  return (
    <div class="row">
      <span class="row-label">Palette</span>
      <Popover class="select" label={`Palette: ${palette}`} button={button}>
        <Switch label="Reverse" checked={reverse} onChange={(on) => change({ reverse: on })} />
        {Object.entries(groups).map(([kind, names]) => (
          <Fragment key={kind}>
            <p class="menu-title">{kind}</p>
            <div class="palettes">
              {names.map((name) => (
                <button
                  key={name}
                  type="button"
                  aria-pressed={name === palette}
                  onClick={() => change({ palette: name })}
                >
                  <Ramp colors={palettes.colors({ colors: name, reverse }, SAMPLE_CLASSES)} />
                  {name}
                </button>
              ))}
            </div>
          </Fragment>
        ))}
      </Popover>
    </div>
  );
}
