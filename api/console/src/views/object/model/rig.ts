import { Box3, MathUtils, PerspectiveCamera, Sphere, Spherical, Vector3 } from "three";

export interface Shot {
  bounds: Box3;
  draw: () => void;
}

const turnStep = Math.PI / 12;
const keyMoves = new Map<string, [sideways: number, down: number, zoom: number]>([
  ["ArrowLeft", [turnStep, 0, 1]],
  ["ArrowRight", [-turnStep, 0, 1]],
  ["ArrowUp", [0, turnStep, 1]],
  ["ArrowDown", [0, -turnStep, 1]],
  ["+", [0, 0, 0.8]],
  ["=", [0, 0, 0.8]],
  ["-", [0, 0, 1.25]],
]);

/** One camera for one or more views, so that two versions are seen from the same spot and at the same scale. */
export class Rig {
  static readonly #byLink = new WeakMap<object, Rig>();

  readonly camera = new PerspectiveCamera(30);
  readonly target = new Vector3();
  readonly shots = new Set<Shot>();
  readonly #all = new Sphere();
  #frame?: number;

  static of(link: object): Rig {
    const rig = Rig.#byLink.get(link) ?? new Rig();
    Rig.#byLink.set(link, rig);
    return rig;
  }

  /** Brings every model whole into a view of this width to height. */
  fit(aspect: number): void {
    [...this.shots].reduce((box, shot) => box.union(shot.bounds), new Box3()).getBoundingSphere(this.#all);
    const halfAngle = Math.atan(Math.tan(MathUtils.degToRad(this.camera.fov / 2)) * Math.min(aspect, 1));
    this.target.copy(this.#all.center);
    this.#place(new Spherical(this.#all.radius / Math.sin(halfAngle), Math.PI / 3, Math.PI / 5));
  }

  /** Returns whether the key moves the camera. */
  press(key: string): boolean {
    const move = keyMoves.get(key);
    if (!move) return false;
    const { radius, phi, theta } = new Spherical().setFromVector3(
      this.camera.position.clone().sub(this.target),
    );
    this.#place(new Spherical(radius * move[2], phi + move[1], theta + move[0]).makeSafe());
    return true;
  }

  /** Nothing is drawn while nothing moves. */
  redraw(): void {
    this.#frame ??= requestAnimationFrame(() => {
      this.#frame = undefined;
      this.camera.far = this.camera.position.distanceTo(this.#all.center) + 2 * this.#all.radius;
      this.camera.near = this.camera.far / 2000;
      for (const shot of this.shots) shot.draw();
    });
  }

  #place(offset: Spherical): void {
    this.camera.position.setFromSpherical(offset).add(this.target);
    this.camera.lookAt(this.target);
    this.redraw();
  }
}
