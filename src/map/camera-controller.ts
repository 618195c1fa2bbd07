import { prefersReducedMotion } from '../overlay/motion.js';
import type { Camera, Pose } from './camera.js';

const [SHORTEST_FLIGHT, LONGEST_FLIGHT] = [250, 2500];

interface Flight {
  target: Pose;
  at(share: number): Pose;
  start: number;
  duration: number;
  end(): void;
}

/** Holds the camera, and moves it at once or along a path. */
export class CameraController {
  private flight: Flight | null = null;

  constructor(
    public camera: Camera,
    private readonly onMove: () => void,
  ) {}

  get isFlying(): boolean {
    return this.flight !== null;
  }

  /** Where the camera will come to rest. */
  get destination(): Pose {
    return this.flight?.target ?? this.camera.pose;
  }

  /** Takes another size or another map, and lets a flight go on. */
  replace(camera: Camera): void {
    this.camera = camera;
    this.onMove();
  }

  jumpTo(pose?: Pose): void {
    this.stop();
    this.replace(this.camera.at(pose));
  }

  flyTo(pose: Pose, wanted?: number): Promise<void> {
    const target = this.camera.at(pose).pose;
    const path = this.camera.pathTo(target);
    const natural = Math.max(SHORTEST_FLIGHT, Math.min(LONGEST_FLIGHT, 0.6 * path.duration || 0));
    const duration = wanted ?? (prefersReducedMotion() ? 0 : natural);
    this.jumpTo(duration > 0 ? this.camera.pose : target);
    return new Promise((end) => {
      if (duration > 0) this.flight = { target, at: path.at, start: performance.now(), duration, end };
      else end();
    });
  }

  advance(now: number): void {
    const { flight } = this;
    if (!flight) return;
    const time = Math.min(1, (now - flight.start) / flight.duration);
    if (time === 1) this.stop();
    this.replace(this.camera.at(flight.at(time * time * (3 - 2 * time))));
  }

  stop(): void {
    this.flight?.end();
    this.flight = null;
  }
}
