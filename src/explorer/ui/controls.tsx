import type { ComponentChildren, JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Icon, type IconName } from './icon.js';

export type SelectOption<T extends string = string> = readonly [value: T, label: string];

interface Labelled {
  label: string;
  /** A sentence under the control. */
  about?: string;
}

function Row(props: Labelled & { id: string; aside?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="row">
      <label for={props.id}>{props.label}</label>
      {props.aside && <span class="row-value">{props.aside}</span>}
      {props.children}
      {props.about && <p class="about">{props.about}</p>}
    </div>
  );
}

export function Select<T extends string>(
  props: Labelled & {
    aside?: string;
    value: T;
    choices: readonly SelectOption<T>[];
    onChange(value: T): void;
  },
): JSX.Element {
  const id = useId();
  // Drawing it again puts back the value in force, so that a choice that failed does not seem to hold.
  const [, redraw] = useState({});
  return (
    <Row id={id} label={props.label} about={props.about} aside={props.aside}>
      <select
        id={id}
        value={props.value}
        onChange={(event) => {
          props.onChange(event.currentTarget.value as T);
          redraw({});
        }}
      >
        {props.choices.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Row>
  );
}

interface SliderProps extends Labelled {
  value: number;
  /** The value in words. */
  text: string;
  min: number;
  max: number;
  step: number;
  /** For each step of a drag. */
  onInput(value: number): void;
  /** At its end. */
  onChange?(value: number): void;
}

export function Slider({ label, about, value, text, onInput, onChange, ...range }: SliderProps): JSX.Element {
  const id = useId();
  return (
    <Row id={id} label={label} about={about} aside={text}>
      <input
        id={id}
        type="range"
        {...range}
        value={value}
        aria-valuetext={text}
        style={{ '--filled': `${(100 * (value - range.min)) / (range.max - range.min)}%` }}
        onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
        onChange={(event) => onChange?.(event.currentTarget.valueAsNumber)}
        // A drag that ends where it began fires no change.
        onPointerUp={(event) => onChange?.(event.currentTarget.valueAsNumber)}
      />
    </Row>
  );
}

/** Takes effect on Enter or on leaving it. What is being typed survives other changes to the page. */
export function TextField(
  props: Labelled & { value: string; type?: 'number'; placeholder?: string; onChange(text: string): void },
): JSX.Element {
  const id = useId();
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <Row id={id} label={props.label} about={props.about}>
      <input
        id={id}
        type={(props.type ?? 'text') as 'text'}
        step={props.type && 'any'}
        value={typed ?? props.value}
        placeholder={props.placeholder}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={(event) => {
          props.onChange(event.currentTarget.value);
          setTyped(null);
        }}
        onBlur={() => setTyped(null)}
      />
    </Row>
  );
}

interface CheckProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, checked, onChange }: CheckProps): JSX.Element {
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-checked={checked}
      onClick={() => onChange(!checked)}
    >
      <span class="switch-track" />
      {label}
    </button>
  );
}

export function Chip({ label, onChange, ...state }: CheckProps): JSX.Element {
  return (
    <label class="chip">
      <input type="checkbox" {...state} onChange={(event) => onChange(event.currentTarget.checked)} />
      <Icon name={state.checked ? 'check' : 'plus'} />
      {label}
    </label>
  );
}

export function IconButton(props: {
  icon: IconName;
  label: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick(): void;
}): JSX.Element {
  const { icon, label, disabled, pressed, onClick } = props;
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
    </button>
  );
}

/** Its content is made only while it is open. */
export function Disclosure(props: { summary: ComponentChildren; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        {props.summary}
      </summary>
      {isOpen && <div class="stack">{props.children}</div>}
    </details>
  );
}

export function Section(props: {
  title: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="section stack">
      <div class="section-head">
        <h3>{props.title}</h3>
        {props.aside}
      </div>
      {props.children}
    </section>
  );
}

export function Swatch({ color }: { color: string }): JSX.Element {
  return <span class="swatch" style={{ background: color }} />;
}
