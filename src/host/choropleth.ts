import type { Point } from '../base/box.js';
import { badOption } from '../base/options.js';
import { copyOf } from '../base/plain.js';
import type { ColumnValues } from '../columns/given.js';
import type { Dataset } from '../dataset/dataset.js';
import { type AreaCollection, collectAreas } from '../dataset/geojson.js';
import { type Area, areaOf, type Hierarchy } from '../dataset/hierarchy.js';
import { contentsOf } from '../formats/amap/contents.js';
import { notStreamed } from '../io/streamed.js';
import type { MapLabel } from '../labels/types.js';
import type { AreaDescription, LayerOptions, MapArea, Sample } from '../layer/api.js';
import { describeArea } from '../layer/description.js';
import { destroyedError } from '../layer/layer.js';
import { areaAt, areasOnScreen, classifiedSample, nameOf, nodeOf, outlineOf } from '../layer/queries.js';
import type { LayerState } from '../layer/state.js';
import type { Legend } from '../style/legend.js';
import type { Suggestion } from '../suggest/types.js';
import { WorkerClient } from '../worker/client.js';
import type { Choropleth, ChoroplethEvents } from './api.js';
import type { Host } from './host.js';

/** The public methods of a map, and of a layer on a base map. */
export class LiveChoropleth<Options extends LayerOptions, Events = ChoroplethEvents>
  implements Choropleth<Options, Events>
{
  /** Null once it is destroyed, so that a page which keeps the map does not keep its data. */
  #host: Host<Options> | null;
  #lastLegend: Legend | null = null;
  readonly #eventNames: readonly string[];

  constructor(host: Host<Options>) {
    this.#host = host;
    this.#eventNames = host.eventNames;
    host.lifetime.signal.addEventListener('abort', () => {
      this.#lastLegend = this.legend;
      this.#host = null;
    });
  }

  get dataset(): Dataset {
    return this.hierarchy.dataset;
  }

  get hierarchy(): Hierarchy {
    return this.#state.layerData.hierarchy;
  }

  get legend(): Legend {
    return this.#lastLegend ?? this.#state.symbology.coloring.legend;
  }

  get suggestion(): Suggestion | null {
    return this.#host && copyOf(this.#state.suggestion);
  }

  async set(patch: Partial<Options>): Promise<void> {
    await this.#live.set(patch);
  }

  async setColumn(name: string, values: ColumnValues): Promise<void> {
    await this.#live.setColumn(name, values);
  }

  async rebuild(): Promise<void> {
    await this.#live.set({}, true);
  }

  async idle(): Promise<void> {
    for (let busy = this.#host?.busy(); busy; busy = this.#host?.busy()) await busy;
  }

  areas(): MapArea[] {
    const transform = this.#host?.transform;
    return transform ? areasOnScreen(this.#state, transform) : [];
  }

  pick(x: number, y: number): MapArea | null {
    const transform = this.#host?.transform;
    return transform ? areaAt(this.#state, transform, [x, y]) : null;
  }

  outline(area: Pick<Area, 'id'>): Point[][] {
    const { transform } = this.#live;
    return transform ? outlineOf(this.#state, transform, area.id) : [];
  }

  labelOf(feature: number): string {
    const { layerData, symbology } = this.#state;
    return nameOf(layerData, feature, symbology.coloring.words);
  }

  async featuresOf(area: Pick<Area, 'id'>): Promise<number[]> {
    const { streaming, layerData } = this.#state;
    if (streaming) return streaming.featuresOf(area?.id, this.#live.lifetime.signal);
    return areaOf(layerData, this.#nodeOf(area)).features;
  }

  labels(): MapLabel[] {
    return this.#host?.labels.sheet?.labels ?? [];
  }

  describe(area: Pick<Area, 'id'>): AreaDescription {
    return describeArea(this.#state, this.#nodeOf(area));
  }

  sample(): Sample {
    const state = this.#state;
    return classifiedSample(state, this.#live.transform ?? state.symbology.classes.transform);
  }

  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void {
    const names = this.#eventNames;
    if (!names.includes(name as string)) throw badOption('event', `one of ${names.join(', ')}`, name);
    return this.#host?.events.on(name as never, listener) ?? ((): void => {});
  }

  toGeoJSON(): AreaCollection<MapArea> {
    const { data, outlines, excerpt } = this.#state.layerData;
    if (excerpt) throw notStreamed('GeoJSON');
    return collectAreas(this.areas(), data.topology, outlines);
  }

  async save(): Promise<Uint8Array<ArrayBuffer>> {
    await this.#host?.layer.changing;
    if (this.#state.streaming) await this.set({ stream: false } as Partial<Options>);
    const worker = new WorkerClient(this.#state.options.workerUrl, { signal: this.#live.lifetime.signal });
    return worker.run('save', contentsOf(this.hierarchy)).finally(() => worker.close());
  }

  destroy(): void {
    this.#host?.lifetime.abort();
  }

  #nodeOf(area: Pick<Area, 'id'>): number {
    const node = nodeOf(this.#state.layerData, area?.id);
    if (node < 0) throw badOption('area', 'an area of this map', area);
    return node;
  }

  get #live(): Host<Options> {
    if (!this.#host) throw destroyedError();
    return this.#host;
  }

  get #state(): LayerState {
    return this.#live.layer.state;
  }
}
