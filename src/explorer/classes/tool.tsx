import type { JSX } from 'preact';
import { Section } from '../ui/controls.js';
import { ClassTable } from './class-table.js';
import { CumulativeCurve, Histogram } from './distribution.js';
import { QualityMeters } from './quality.js';
import { sampleBasis, scheme } from './scheme.js';

export function ClassesTool(): JSX.Element {
  const { kind } = scheme.value;
  return (
    <>
      {kind !== 'categorical' && (
        <Section title="Distribution">
          <p class="about">{sampleBasis.value}</p>
          <Histogram />
          <CumulativeCurve />
        </Section>
      )}
      {kind === 'classed' && <QualityMeters />}
      <ClassTable />
    </>
  );
}
