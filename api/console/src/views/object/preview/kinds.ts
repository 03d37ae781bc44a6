import { extensionOf } from "../subject";

export type Kind = "model" | "image" | "text";

const models = new Set(["step", "stp", "p21", "gltf", "glb", "obj", "stl"]);
const imageTypes = new Map([
  ["svg", "image/svg+xml"],
  ["jpg", "image/jpeg"],
  ...["png", "jpeg", "gif", "webp", "avif", "bmp"].map((name): [string, string] => [name, `image/${name}`]),
]);

export function imageTypeOf(path: string): string | undefined {
  return imageTypes.get(extensionOf(path));
}

/** Anything unknown is tried as text. */
export function kindOf(path: string): Kind {
  if (models.has(extensionOf(path))) return "model";
  return imageTypeOf(path) ? "image" : "text";
}

/** Whether a model or an image is written as text, so that its lines can be shown too. */
export function hasSource(path: string): boolean {
  return ["step", "stp", "p21", "gltf", "obj", "stl", "svg"].includes(extensionOf(path));
}
