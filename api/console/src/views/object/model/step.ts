import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Matrix4,
  Mesh,
  MeshPhongMaterial,
  type Object3D,
} from "three";
import type { Part } from "../structure/graph";
import type { ModelFiles } from "./files";
import type { Solid, StepAnswer, StepFile } from "./step_worker";

interface Shape {
  group: Group;
  /** With those of all its parts. */
  solids: number;
}

const mostSolids = 20_000;
/** Finding the edges of a larger solid would freeze the page. */
const mostOutlinedTriangles = 50_000;

function meshOf({ positions, normals, colours, indices }: Solid): Mesh {
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("color", new BufferAttribute(colours, 3))
    .setIndex(new BufferAttribute(indices, 1));
  if (normals) geometry.setAttribute("normal", new BufferAttribute(normals, 3));
  else geometry.computeVertexNormals();
  const behindEdges = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
  const mesh = new Mesh(
    geometry,
    new MeshPhongMaterial({ vertexColors: true, side: DoubleSide, ...behindEdges }),
  );
  if (indices.length / 3 <= mostOutlinedTriangles)
    mesh.add(new LineSegments(new EdgesGeometry(geometry, 35), new LineBasicMaterial({ color: 0x27343b })));
  return mesh;
}

/** Reads each file of an assembly once, one at a time, in a worker of its own. */
class StepReader {
  readonly #worker = new Worker("/assets/step_worker.js");
  readonly #shapes = new Map<Part, Promise<Shape>>();

  constructor(private readonly files: ModelFiles) {}

  close(): void {
    this.#worker.terminate();
  }

  shapeOf(part: Part): Promise<Shape> {
    const shape = this.#shapes.get(part) ?? this.#assemble(part);
    this.#shapes.set(part, shape);
    return shape;
  }

  async #convert(part: Part): Promise<StepFile> {
    const bytes = await this.files.bytes(part);
    const answer = await new Promise<StepAnswer>((resolve) => {
      this.#worker.onmessage = ({ data }) => resolve(data);
      this.#worker.onerror = () => resolve({ error: "The STEP reader did not start. Load the page again." });
      this.#worker.postMessage(bytes);
    });
    if (!("error" in answer)) return answer;
    throw new Error(part === this.files.graph.root ? answer.error : `${part.path}: ${answer.error}`);
  }

  async #assemble(part: Part): Promise<Shape> {
    const { solids, placements } = await this.#convert(part);
    const shape = { group: new Group(), solids: solids.length };
    for (const solid of solids) shape.group.add(meshOf(solid));
    const found = new Map<string, Part>();
    for (const { written, matrix } of placements) {
      await this.files.optional(async () => {
        if (!matrix) throw new Error(`${part.path} refers to “${written}” without saying where it goes.`);
        const file = found.get(written) ?? this.files.find(part, written);
        found.set(written, file);
        const inner = await this.shapeOf(file);
        // An empty part counts too, since its copies also take memory.
        const cost = Math.max(inner.solids, 1);
        if (shape.solids + cost > mostSolids)
          throw new Error(`A preview places no more than ${mostSolids.toLocaleString()} solids.`);
        const copy = inner.group.clone();
        copy.applyMatrix4(new Matrix4().fromArray(matrix));
        shape.group.add(copy);
        shape.solids += cost;
      });
    }
    return shape;
  }
}

export async function readStep(files: ModelFiles, part: Part): Promise<Object3D> {
  files.signal.throwIfAborted();
  const reader = new StepReader(files);
  files.signal.addEventListener("abort", () => reader.close());
  return (await reader.shapeOf(part).finally(() => reader.close())).group;
}
