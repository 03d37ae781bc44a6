// Turns STEP into triangles with Open CASCADE, which can take minutes and so stays off the page's thread.
import start, { type Colour, type KernelMesh } from "occt-import-js";
import { decode } from "../preview/decoding";
import { placementsIn, type Placement } from "./step_placements";

export interface Solid {
  positions: Float32Array;
  normals?: Float32Array;
  colours: Float32Array;
  indices: Uint32Array;
}

export interface StepFile {
  solids: Solid[];
  placements: Placement[];
}

export type StepAnswer = StepFile | { error: string };

const steel: Colour = [0.35, 0.43, 0.5];
const kernel = start({ locateFile: () => "/assets/occt-import-js.wasm", print: () => {} });

function solidOf({ attributes, index, color, brep_faces }: KernelMesh): Solid {
  const positions = new Float32Array(attributes.position.array);
  const colours = positions.map((_, at) => (color ?? steel)[at % 3] ?? 0);
  for (const face of brep_faces) {
    if (!face.color) continue;
    for (const vertex of index.array.slice(3 * face.first, 3 * face.last + 3))
      colours.set(face.color, 3 * vertex);
  }
  const normals = attributes.normal && new Float32Array(attributes.normal.array);
  return { positions, normals, colours, indices: new Uint32Array(index.array) };
}

async function read(bytes: Uint8Array<ArrayBuffer>): Promise<StepFile> {
  const placements = placementsIn(decode({ bytes, cut: false })?.text ?? "");
  const { success, meshes = [] } = (await kernel).ReadStepFile(bytes, { linearUnit: "millimeter" });
  if (!success && placements.length === 0) throw new Error("It is damaged, or is not STEP.");
  return { solids: meshes.map(solidOf).filter((solid) => solid.indices.length > 0), placements };
}

onmessage = async ({ data }) => {
  const failed = (error: unknown) => ({
    error: error instanceof Error ? error.message : "The STEP reader failed.",
  });
  postMessage((await read(data).catch(failed)) satisfies StepAnswer);
};
