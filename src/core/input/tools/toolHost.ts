import type { Camera } from '../../camera/camera.js';
import type { Mover } from '../../camera/mover.js';
import type { FrameLoop } from '../../engine/frameLoop.js';

/** What tools need of the engine. */
export interface ToolHost {
  readonly camera: Camera;
  readonly mover: Mover;
  readonly loop: FrameLoop;
}
