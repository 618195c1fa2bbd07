/** A map's opening view, worked out by the layer's own code but with no canvas and no worker. */

import { computeScheme } from '../classify/scheme.js';
import { findColumn } from '../columns/column.js';
import { type Hierarchy, hierarchyInternals } from '../dataset/hierarchy.js';
import { FrameBuilder } from '../frame/frame-builder.js';
import { makeClasses } from '../layer/classes.js';
import type { LayerData } from '../layer/data.js';
import type { LabelPlan } from '../layer/label-plan.js';
import { nextLabelling } from '../layer/labels.js';
import { resolveOptions } from '../layer/options.js';
import { Picker } from '../layer/picker.js';
import { projectorOf } from '../layer/projector.js';
import { type DrawnRegions, nextRegions } from '../layer/regions.js';
import { createSymbology, type Symbology } from '../layer/symbology.js';
import { Camera } from '../map/camera.js';
import { checkMapOptions, poseOfView } from '../map/options.js';
import type { WorkerClient } from '../worker/client.js';
import type { JobInput } from '../worker/jobs.js';
import type { PageOptions } from './format.js';

export interface Scene {
  layerData: LayerData;
  camera: Camera;
  picker: Picker;
  symbology: Symbology;
  regions: DrawnRegions | null;
  labelling: LabelPlan | null;
  minScreenFraction: number;
}

/** About what a laptop's window leaves for the map. */
const SIZE = { width: 1000, height: 640, pixelRatio: 1 };

const THIS_THREAD = {
  run: async (_: string, { values, options }: JobInput<'classify'>) => computeScheme(values, options),
} as unknown as WorkerClient;

/** It throws for a bad option, which would otherwise be found by the page's readers. */
export async function sceneOf(hierarchy: Hierarchy, given: PageOptions): Promise<Scene> {
  const options = { ...given, source: hierarchy };
  const { minScreenFraction } = resolveOptions(options);
  checkMapOptions(options);
  const inner = hierarchyInternals(hierarchy);
  const { data, tree, outlines } = inner;
  const layerData: LayerData = {
    ...inner,
    hierarchy,
    projector: await projectorOf(hierarchy.dataset),
    label: options.label ? findColumn(data.columns, options.label) : null,
    defaults: {},
  };
  const whole = new Camera(data.shapes.box, SIZE);
  const camera = whole.at(options.view && poseOfView(options.view, whole, layerData));
  const frames = new FrameBuilder({ topology: data.topology, shapes: data.shapes, tree, outlines });
  const picker = new Picker(frames, camera, minScreenFraction);
  const classes = await makeClasses(layerData, options.classification, picker, THIS_THREAD);
  const symbology = createSymbology(layerData, options, classes);
  const regions = await nextRegions(options, layerData, null);
  const labelling = await nextLabelling(options, layerData, regions, null, new AbortController().signal);
  return { layerData, camera, picker, symbology, regions, labelling, minScreenFraction };
}
