import type { Condition, TreeNode } from 'amalgamap/explain';
import type { JSX } from 'preact';
import { scheme } from '../classes/scheme.js';
import { selection } from '../map/selection.js';
import { Swatch } from '../ui/controls.js';
import { day, type NumberWriter, whole, wholePercent } from '../ui/format.js';

type Formats = Map<string, NumberWriter | undefined>;

/** A rule must be exact enough to apply, so a threshold keeps more digits than a table would give it. */
const threshold = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 6 }).format;

function conditionText(condition: Condition, formats: Formats): string {
  if (condition.operator === '=') return `is ${condition.value}`;
  const write = formats.get(condition.field) === day ? day : threshold;
  return `${condition.operator === '<=' ? '≤' : '>'} ${write(condition.value)}`;
}

export function Tree({ root, formats }: { root: TreeNode; formats: Formats }): JSX.Element {
  return (
    <ul class="tree" aria-label="Decision tree">
      <Branch node={root} formats={formats} />
    </ul>
  );
}

function Branch({ node, formats }: { node: TreeNode; formats: Formats }): JSX.Element {
  const { condition, children, counts, size, errors, rows } = node;
  const { colors, labels } = scheme.value;
  const isChosen = selection.value?.kind === 'features' && selection.value.features === rows;
  const choose = (): void => {
    selection.value = isChosen ? null : { kind: 'features', features: rows };
  };
  return (
    <li>
      <button type="button" class="node" aria-pressed={isChosen} onClick={choose}>
        <span class="node-rule">
          {condition ? (
            <span>
              <strong>{condition.field}</strong> {conditionText(condition, formats)}
            </span>
          ) : (
            <strong>All areas</strong>
          )}
          {children.length === 0 && (
            <small>
              <Swatch color={colors[node.class]} /> {labels[node.class]} · {wholePercent(1 - errors / size)}
            </small>
          )}
        </span>
        <span class="node-size">{whole(size)}</span>
        <span class="ramp">
          {counts.map((count, index) => (
            <span key={index} style={{ background: colors[index], flexGrow: count / size }} />
          ))}
        </span>
      </button>
      {children.length > 0 && (
        <ul>
          {children.map(
            (child) => child.size > 0 && <Branch key={child.id} node={child} formats={formats} />,
          )}
        </ul>
      )}
    </li>
  );
}
