/** The stages from a source to plain data, which run alike in a worker and in the caller's thread. */
import type { Warning } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import { createTask, type Task, type TaskOptions } from '../base/progress.js';
import { listed } from '../base/wording.js';
import type { Column } from '../columns/column.js';
import type { FieldOptions } from '../columns/field-options.js';
import type { Joined, MapDraft } from '../dataset/map-data.js';
import { findSaved } from '../formats/amap/find.js';
import type { FeatureSet, ProjectionName } from '../formats/reader.js';
import { gatherFiles, type Input } from '../io/gather.js';
import { addressOf, hasSavedName, type Source } from '../io/source.js';
import type { Joins } from '../join/options.js';
import { chooseProjection } from '../projection/projection.js';
import { projectTopology } from '../projection/winding.js';
import { buildShapes } from '../shapes/shapes.js';
import type { SourceOptions } from './options.js';

/** Under the user's own projection it stops short of the shapes, since a function cannot go to a worker. */
export async function readSource(
  source: Source,
  options: SourceOptions,
  control: TaskOptions,
): Promise<MapDraft & { warnings: Warning[]; joined: Joined | null }> {
  const { projection = 'fitted', join } = options;
  const warnings: Warning[] = [];
  const task = createTask(control, warnings, options.request);
  fetchCodeEarly(source);
  task.report('download', 0);
  const insets =
    (options.insets ?? false) !== false && (await onDemand(import('../insets/insets.js'), 'finds insets'));
  const arrange = insets ? insets.arranger(options) : null;
  const read = await readDraft(source, options, task);
  const draft = arrange ? await arrange(read, task) : read;
  const map = draft.shapes || projection === 'custom' ? draft : await project(draft, projection, task);
  task.report('project', 1);
  const joined = join ? await joinColumns(map.columns, map.featureCount, join, control, options) : null;
  warnOfUnknownFields(options, joined ?? { columns: map.columns, reports: [] }, task);
  return { ...map, warnings, joined };
}

/** A function of its own, so that the file's bytes and rings can be freed when it returns. */
async function readDraft(source: Source, options: SourceOptions, task: Task): Promise<MapDraft> {
  const read = await gatherFiles(source, task).then((input) => readInput(input, options, task));
  return 'topology' in read ? read : (await sourceStages()).draftOf(read, options, task);
}

/** A saved map is a draft already. Any other format gives features. */
async function readInput(input: Input, options: SourceOptions, task: Task): Promise<FeatureSet | MapDraft> {
  const saved = await findSaved(input, task);
  if (!saved) return (await sourceStages()).chooseFeatures(input, options, task);
  const { openSaved } = await onDemand(import('../formats/amap/open.js'), 'reads saved maps');
  const draft = await openSaved(saved, options, task);
  if (!options.types && !options.noData) return draft;
  const { declareFields } = await onDemand(import('../columns/own-fields.js'), 'gives fields their types');
  return { ...draft, columns: declareFields(draft.columns, options, task.warn) };
}

/** It is no error, since the table that has the field may be joined later. */
function warnOfUnknownFields(
  options: FieldOptions,
  { columns, reports }: Omit<Joined, 'warnings'>,
  task: Task,
): void {
  const known = [...columns.map(({ name }) => name), ...reports.flatMap((report) => report.columns)];
  for (const option of ['types', 'noData'] as const) {
    const names = Array.isArray(options[option]) ? [] : Object.keys(options[option] ?? {});
    const unknown = names.filter((name) => !known.includes(name));
    if (unknown.length > 0)
      task.warn(
        'option-ignored',
        `The option "${option}" names ${listed(unknown)}, but the fields are ${listed(known)}.`,
      );
  }
}

function sourceStages(): Promise<typeof import('./from-source.js')> {
  return onDemand(import('./from-source.js'), 'reads map files');
}

async function project(draft: MapDraft, name: ProjectionName, task: Task): Promise<MapDraft> {
  const { crs } = draft;
  task.report('project', 0.2);
  const projection = await chooseProjection(draft.topology, crs, name, task.warn);
  const { topology, projected } = await projectTopology(draft.topology, crs, projection);
  task.report('project', 0.4);
  return { ...draft, topology, projection, shapes: buildShapes(topology, projected) };
}

/** The code that the source is likely to need arrives while the file does. */
function fetchCodeEarly(source: unknown): void {
  const code = hasSavedName(source)
    ? import('../formats/amap/open.js')
    : sourceStages().then((stages) => stages.fetchReaderEarly(addressOf(source)));
  // A failure is reported when the code is needed.
  code.catch(() => {});
}

export async function joinColumns(
  columns: Column[],
  featureCount: number,
  join: Joins,
  control: TaskOptions,
  options: Pick<SourceOptions, 'request' | keyof FieldOptions>,
): Promise<Joined> {
  const warnings: Warning[] = [];
  const task = createTask(control, warnings, options.request);
  // Fetching the table is part of the join, whatever the fetcher calls it.
  const joinTask: Task = {
    ...task,
    report: (stage, share) => task.report('join', stage === 'join' ? share : 0),
  };
  joinTask.report('join', 0);
  const { joinTables } = await onDemand(import('../join/join.js'), 'joins tables');
  return { ...(await joinTables(columns, featureCount, join, joinTask, options)), warnings };
}
