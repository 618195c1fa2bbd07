import type { JSX } from 'preact';
import { field } from '../data/variables.js';
import { ClassControls } from './class-controls.js';
import { DataSummary } from './data-summary.js';
import { MergeControls } from './merge-controls.js';
import { Reasons } from './reasons.js';
import { StyleControls } from './style-controls.js';
import { ValueControls } from './value-controls.js';

export function Sidebar(): JSX.Element {
  return (
    <aside class="sidebar" aria-label="Map settings">
      <DataSummary />
      <ValueControls />
      <Reasons />
      <MergeControls />
      {field.value && <ClassControls />}
      <StyleControls />
    </aside>
  );
}
