// The entrance to everything that needs three.js, which is loaded with the first model.
import { Box3, Mesh, Vector3, type Object3D } from "three";
import type { OpenProject } from "../../../core/context";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { readGraph, type Part } from "../structure/graph";
import { extensionOf, versionRoute } from "../subject";
import { ModelFiles } from "./files";
import { readGltf, readObj, readStl } from "./meshes";
import { readStep } from "./step";
import { Viewer } from "./viewer";

export interface Model {
  empty: boolean;
  /** Along the file's own axes. */
  size: number[];
  unit: string;
  triangles: number;
  files: number;
  /** The commit at which its parts were read, if that is not the page's own place. */
  partsAt?: number;
  notes: string[];
  show: (stage: HTMLElement, link: object) => Viewer;
}

interface Format {
  read: (files: ModelFiles, part: Part) => Promise<Object3D>;
  unit: string;
  up: "y" | "z";
}

const gltf: Format = { read: readGltf, unit: "m", up: "y" };
const step: Format = { read: readStep, unit: "mm", up: "z" };
const formats: Record<string, Format> = {
  gltf,
  glb: gltf,
  obj: { read: readObj, unit: "", up: "y" },
  stl: { read: readStl, unit: "", up: "z" },
};

function hasWebGl(): boolean {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

function trianglesOf(shapes: Object3D): number {
  let corners = 0;
  shapes.traverse((each) => {
    if (each instanceof Mesh)
      corners += (each.geometry.index ?? each.geometry.attributes.position)?.count ?? 0;
  });
  return Math.floor(corners / 3);
}

export async function loadModel(
  project: OpenProject,
  place: Place,
  version: Version,
  signal: AbortSignal,
): Promise<Model> {
  if (!hasWebGl()) throw new Error("This browser has WebGL 2 turned off, which a 3D preview needs.");
  // An old version fits the parts and buffers of its own time, and perhaps not today's.
  const partsAt = version.next === null ? undefined : (version.commit ?? undefined);
  const source = partsAt === undefined ? place : { workspace: "public", at: partsAt };
  const graph = await readGraph(project, source, version, signal);
  const files = new ModelFiles(graph, (part) => versionRoute(project, source, part, "/content"), signal);
  const format = formats[extensionOf(version.path)] ?? step;
  const shapes = await format.read(files, graph.root).catch((error: Error) => {
    throw new Error(
      `The model cannot be read. ${error.message.replace(/\.?$/, ".")} You can still download it.`,
    );
  });
  const box = new Box3().setFromObject(shapes);
  const size = box.getSize(new Vector3());
  if (format.up === "z") shapes.rotation.x = -Math.PI / 2;
  return {
    empty: !(size.length() > 0 && size.length() < Infinity),
    size: size.toArray(),
    unit: format.unit,
    triangles: trianglesOf(shapes),
    files: files.count,
    partsAt,
    notes: [...files.notes],
    show: (stage, link) => new Viewer(stage, shapes, link, format === gltf),
  };
}
