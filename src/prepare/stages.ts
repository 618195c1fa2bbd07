/** The stages from a source to plain data, which run alike in a worker and in the caller's thread. */
import type { Warning } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import { createTask, type RequestScope, type Task, type TaskOptions } from '../base/progress.js';
import type { Column } from '../columns/column.js';
import type { Joined, MapDraft } from '../dataset/map-data.js';
import { findSaved } from '../formats/amap/find.js';
import type { FeatureSet, ProjectionName, ReadOptions } from '../formats/reader.js';
import { gatherFiles, type Input } from '../io/gather.js';
import type { Source } from '../io/source.js';
import type { JoinOptions } from '../join/options.js';
import { chooseProjection, createProjector } from '../projection/projection.js';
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
  task.report('download', 0);
  const draft = await readDraft(source, options, task);
  const map = draft.shapes || projection === 'custom' ? draft : await project(draft, projection, task);
  task.report('project', 1);
  const joined = join
    ? await joinColumns(map.columns, map.featureCount, join, control, options.request)
    : null;
  return { ...map, warnings, joined };
}

/** A function of its own, so that the file's bytes and rings can be freed when it returns. */
async function readDraft(source: Source, options: ReadOptions, task: Task): Promise<MapDraft> {
  fetchCodeEarly(source);
  const read = await gatherFiles(source, task).then((input) => readInput(input, options, task));
  return 'topology' in read ? read : (await sourceStages()).draftOf(read, options, task);
}

/** A saved map is a draft already. Any other format gives features. */
async function readInput(input: Input, options: ReadOptions, task: Task): Promise<FeatureSet | MapDraft> {
  const saved = await findSaved(input, task);
  if (!saved) return (await sourceStages()).chooseFeatures(input, options, task);
  const { openSaved } = await onDemand(import('../formats/amap/open.js'), 'reads saved maps');
  return openSaved(saved, options, task);
}

function sourceStages(): Promise<typeof import('./from-source.js')> {
  return onDemand(import('./from-source.js'), 'reads map files');
}

async function project(draft: MapDraft, name: ProjectionName, task: Task): Promise<MapDraft> {
  const { topology, crs } = draft;
  task.report('project', 0.2);
  const projection = await chooseProjection(topology, crs, name);
  const projected = (await createProjector(projection)).projectArcs(topology);
  task.report('project', 0.4);
  return { ...draft, projection, shapes: buildShapes(topology, projected) };
}

/** The code that the source is likely to need arrives while the file does. */
function fetchCodeEarly(source: unknown): void {
  const address = typeof source === 'string' || source instanceof URL ? String(source).slice(0, 2000) : '';
  const code = /\.amap\b/i.test(address)
    ? import('../formats/amap/open.js')
    : sourceStages().then((stages) => stages.fetchReaderEarly(address));
  // A failure is reported when the code is needed.
  code.catch(() => {});
}

export async function joinColumns(
  columns: Column[],
  featureCount: number,
  join: JoinOptions,
  control: TaskOptions,
  request?: RequestScope,
): Promise<Joined> {
  const warnings: Warning[] = [];
  const task = createTask(control, warnings, request);
  // Fetching the table is part of the join, whatever the fetcher calls it.
  const joinTask: Task = {
    ...task,
    report: (stage, share) => task.report('join', stage === 'join' ? share : 0),
  };
  joinTask.report('join', 0);
  const { joinTable } = await onDemand(import('../join/join.js'), 'joins tables');
  return { ...(await joinTable(columns, featureCount, join, joinTask)), warnings };
}
