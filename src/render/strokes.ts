/** Lines that are wider than a device pixel, which is all that WebGL's own lines can be. */
import { Memo } from '../base/memo.js';
import { STRENGTHS } from '../frame/borders.js';
import type { DrawList } from '../frame/frame-builder.js';
import { List } from '../mesh/lists.js';
import type { StrokeCommand, StrokePass } from './commands.js';

/** Keeps the segments of one command on the GPU, and uploads them again only when they change. */
export class Strokes {
  private count = 0;
  private readonly shape = new Memo<void>();
  private readonly colors = new Memo<void>();
  private readonly ends = new List(new Float32Array(4));
  private readonly strengths = new List(new Float32Array(1));
  private readonly tints = new List(new Int32Array(1));

  constructor(private readonly command: StrokeCommand) {}

  setBorders({ mesh: { positions }, borders, tints }: DrawList): this {
    this.count = borders.reduce((sum, { length }) => sum + length / 2, 0);
    this.shape.get([borders], () => {
      const [ends, strengths] = [this.ends.resize(4 * this.count), this.strengths.resize(this.count)];
      for (let strength = 1, at = 0; strength <= borders.length; strength++) {
        const vertices = borders[strength - 1];
        strengths.fill(strength / STRENGTHS, at / 4, at / 4 + vertices.length / 2);
        for (let i = 0; i < vertices.length; i++) {
          ends[at++] = positions[2 * vertices[i]];
          ends[at++] = positions[2 * vertices[i] + 1];
        }
      }
      this.uploadShape(this.ends.view());
    });
    this.colors.get([borders, tints], () => {
      const segmentTints = this.tints.resize(this.count);
      let at = 0;
      for (const vertices of borders)
        for (let i = 0; i < vertices.length; i += 2) segmentTints[at++] = tints[vertices[i]];
      this.uploadTints();
    });
    return this;
  }

  /** Four numbers for each segment. They are all of full strength and opaque, so that the ink alone colours them. */
  setSegments(ends: Float32Array): this {
    this.count = ends.length / 4;
    this.shape.get([ends], () => {
      this.strengths.resize(this.count).fill(1);
      this.tints.resize(this.count).fill(-1);
      this.uploadShape(ends);
      this.uploadTints();
    });
    return this;
  }

  draw(pass: Omit<StrokePass, 'instances'>): void {
    if (this.count > 0) this.command.draw({ ...pass, instances: this.count });
  }

  private uploadShape(ends: Float32Array): void {
    if (this.count === 0) return;
    this.command.ends({ usage: 'stream', type: 'float', data: ends });
    this.command.strengths({ usage: 'stream', type: 'float', data: this.strengths.view() });
  }

  private uploadTints(): void {
    const data = new Uint8Array(this.tints.data.buffer, 0, 4 * this.count);
    if (this.count > 0) this.command.tints({ usage: 'stream', type: 'uint8', data });
  }
}
