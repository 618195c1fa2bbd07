import type { JSX } from 'preact';
import { legend } from '../map/state.js';
import { change, committed } from '../settings/store.js';
import { Disclosure } from '../ui/controls.js';

function ColorField(props: { label: string; color: string; onChange(color: string): void }): JSX.Element {
  return (
    <label class="color-field">
      <input
        type="color"
        aria-label={`Colour of ${props.label}`}
        value={props.color}
        onChange={(event) => props.onChange(event.currentTarget.value)}
      />
      <span>{props.label}</span>
    </label>
  );
}

export function ClassColors(): JSX.Element | null {
  if (!legend.value) return null;
  const { colors, labels, categories, noData } = legend.value;
  const settings = committed.value;
  const paint = (index: number, color: string): void =>
    change(
      categories
        ? { categories: { ...settings.categories, [String(categories[index])]: color } }
        : { classColors: colors.with(index, color) },
    );
  const isPainted = categories
    ? Object.keys(settings.categories).length > 0
    : settings.classColors.length > 0;
  return (
    <Disclosure summary={categories ? "Each category's colour" : "Each class's colour"}>
      <div class="color-fields">
        {(categories ?? colors).map((_, index) => (
          <ColorField
            key={index}
            label={labels[index]}
            color={colors[index]}
            onChange={(color) => paint(index, color)}
          />
        ))}
        <ColorField
          label={noData.label}
          color={noData.color}
          onChange={(color) => change({ noDataColor: color })}
        />
      </div>
      {isPainted && (
        <button type="button" class="link" onClick={() => change({ classColors: [], categories: {} })}>
          Go back to the palette
        </button>
      )}
    </Disclosure>
  );
}
