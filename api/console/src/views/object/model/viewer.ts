import {
  Box3,
  DirectionalLight,
  HemisphereLight,
  PMREMGenerator,
  Scene,
  WebGLRenderer,
  type Object3D,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { RoomEnvironment } from "three/addons/environments/RoomEnvironment.js";
import { Rig, type Shot } from "./rig";

/** Draws shapes on a canvas that fills `stage`, until it is closed. */
export class Viewer implements Shot {
  readonly bounds: Box3;
  // The buffer is kept so that the browser's "Save image" has something to save.
  readonly #renderer = new WebGLRenderer({ antialias: true, alpha: true, preserveDrawingBuffer: true });
  readonly #scene = new Scene();
  readonly #lamp = new DirectionalLight(0xffffff, 1.7);
  readonly #resizing = new ResizeObserver(() => this.#resize());
  readonly #controls: OrbitControls;
  readonly #rig: Rig;

  constructor(
    private readonly stage: HTMLElement,
    shapes: Object3D,
    link: object,
    reflective: boolean,
  ) {
    this.bounds = new Box3().setFromObject(shapes);
    this.#scene.add(shapes, this.#lamp);
    if (reflective) this.#surroundWithRoom();
    else this.#scene.add(new HemisphereLight(0xffffff, 0x70787e, 1.5));
    stage.append(this.#renderer.domElement);
    stage.addEventListener("keydown", this.#onKey);

    this.#rig = Rig.of(link);
    this.#rig.shots.add(this);
    this.#controls = new OrbitControls(this.#rig.camera, this.#renderer.domElement);
    this.#controls.target = this.#rig.target;
    this.#controls.addEventListener("change", () => this.#rig.redraw());
    this.#resizing.observe(stage);
    this.fit();
  }

  fit(): void {
    this.#rig.fit(this.#aspect);
  }

  draw(): void {
    const { camera } = this.#rig;
    camera.aspect = this.#aspect;
    camera.updateProjectionMatrix();
    this.#lamp.position.set(-0.4, 0.6, 1).applyQuaternion(camera.quaternion);
    this.#renderer.render(this.#scene, camera);
  }

  /** A browser has few WebGL contexts. Losing this one also frees all that it holds. */
  close(): void {
    this.#rig.shots.delete(this);
    this.#resizing.disconnect();
    this.#controls.dispose();
    this.stage.removeEventListener("keydown", this.#onKey);
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
    this.#renderer.domElement.remove();
  }

  get #aspect(): number {
    return this.stage.clientWidth / this.stage.clientHeight || 1;
  }

  readonly #onKey = (event: KeyboardEvent) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Home") this.fit();
    if (event.key === "Home" || this.#rig.press(event.key)) event.preventDefault();
  };

  #resize(): void {
    this.#renderer.setDrawingBufferSize(
      this.stage.clientWidth,
      this.stage.clientHeight,
      Math.min(devicePixelRatio, 2),
    );
    this.#rig.redraw();
  }

  /** Metal is black unless it has something to mirror. */
  #surroundWithRoom(): void {
    const generator = new PMREMGenerator(this.#renderer);
    this.#scene.environment = generator.fromScene(new RoomEnvironment(), 0, 0.1, 100, { size: 64 }).texture;
    this.#scene.environmentIntensity = 0.6;
    generator.dispose();
  }
}
