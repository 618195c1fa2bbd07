import { palettes } from 'amalgamap';
import { Fragment, type JSX } from 'preact';
import { withTopics } from '../advice/topics.js';
import { isSigned } from '../classes/scheme.js';
import { paletteOf } from '../settings/options.js';
import { change, committed } from '../settings/store.js';
import { Switch } from '../ui/controls.js';
import { MenuItem, Popover } from '../ui/popover.js';

const SAMPLE_CLASSES = 7;
const MOST_SHOWN = 12;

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
  const { auto, reverse, method, colors, classColors, diverge } = committed.value;
  const palette = classColors.length ? 'Your own' : colors.length ? 'Suggested' : committed.value.palette;
  // The pale middle of a diverging palette reads as zero, so that is where it goes.
  const choose = (name: string, kind: string): void =>
    change({
      palette: name,
      colors: [],
      classColors: [],
      diverge: diverge || (kind === 'Diverging' && isSigned.value),
    });
  const groups: Record<string, readonly string[]> =
    method === 'unique'
      ? { Categorical: palettes.categorical }
      : { Sequential: palettes.sequential, Diverging: palettes.diverging };
  const own = classColors.length ? classColors : reverse ? colors.toReversed() : colors;
  const button = (
    <>
      <Ramp
        colors={
          own.length
            ? own.slice(0, MOST_SHOWN)
            : palettes.colors({ ...paletteOf(committed.value), referenceClass: undefined }, SAMPLE_CLASSES)
        }
      />
      {palette}
    </>
  );
  return (
    <div class="row">
      <span class="row-label">Palette</span>
      <Popover class="select" label={`Palette: ${palette}`} button={button}>
        <Switch
          label="Reverse"
          checked={reverse}
          onChange={(on) => change({ reverse: on, classColors: classColors.toReversed() })}
        />
        {!auto.includes('colors') && (
          <MenuItem
            label="Use the suggested colours"
            onClick={() => change({ auto: withTopics(auto, 'colors') })}
          />
        )}
        {Object.entries(groups).map(([kind, names]) => (
          <Fragment key={kind}>
            <p class="menu-title">{kind}</p>
            <div class="palettes">
              {names.map((name) => (
                <button
                  key={name}
                  type="button"
                  aria-pressed={name === palette}
                  onClick={() => choose(name, kind)}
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
