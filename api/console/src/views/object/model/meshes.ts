// The formats that hold triangles. Their loaders get bytes, and are kept from loading anything themselves.
import { DoubleSide, LoadingManager, Mesh, MeshPhongMaterial, Texture, type Object3D } from "three";
import { GLTFLoader, type GLTFParser } from "three/addons/loaders/GLTFLoader.js";
import { MTLLoader } from "three/addons/loaders/MTLLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import type { Part } from "../structure/graph";
import type { ModelFiles } from "./files";

export const plainColour = 0x9fb0bb;

const noAddresses = new LoadingManager().setURLModifier(() => {
  throw new Error("The file names an address, and a preview loads none.");
});

async function bitmapOf(
  bytes: BlobPart,
  name: string,
  options: ImageBitmapOptions = {},
): Promise<ImageBitmap> {
  const raw = { premultiplyAlpha: "none", colorSpaceConversion: "none" } as const;
  return createImageBitmap(new Blob([bytes]), { ...raw, ...options }).catch(() => {
    throw new Error(`This browser cannot read the texture ${name}.`);
  });
}

async function gltfResource(files: ModelFiles, from: Part, uri: string): Promise<ArrayBuffer> {
  const embedded = /^data:[^,]*;base64,/i.exec(uri);
  if (!embedded) return (await files.bytes(files.find(from, uri))).buffer;
  const text = atob(uri.slice(embedded[0].length));
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index)).buffer;
}

function readFromComponents(parser: GLTFParser, files: ModelFiles, part: Part): void {
  const loadBinaryChunk = parser.loadBuffer.bind(parser);
  parser.loadBuffer = (index) => {
    const { uri } = parser.json.buffers[index];
    return uri === undefined ? loadBinaryChunk(index) : gltfResource(files, part, uri);
  };
  const readImage = async (index: number) => {
    const { uri, bufferView } = parser.json.images[index];
    const bytes = await (uri === undefined
      ? parser.getDependency("bufferView", bufferView)
      : gltfResource(files, part, uri));
    return new Texture(await bitmapOf(bytes, `number ${index}`));
  };
  const images = new Map<number, Promise<Texture | undefined>>();
  parser.loadImageSource = async (index) => {
    if (!images.has(index))
      images.set(
        index,
        files.optional(() => readImage(index)),
      );
    const texture = await images.get(index);
    // The loader goes on without a texture that fails.
    if (!texture) throw new Error("The image is missing.");
    return texture.clone();
  };
}

export async function readGltf(files: ModelFiles, part: Part): Promise<Object3D> {
  const loader = new GLTFLoader(noAddresses).register((parser) => {
    const compressed = /draco|meshopt|basisu/.exec(String(parser.json.extensionsRequired));
    if (compressed)
      throw new Error(`It is compressed with ${compressed[0]}, which a preview does not unpack.`);
    readFromComponents(parser, files, part);
    return { name: "tranca_components" };
  });
  return (await loader.parseAsync((await files.bytes(part)).buffer, "")).scene;
}

async function readMaterials(files: ModelFiles, library: Part): Promise<MTLLoader.MaterialCreator> {
  const creator = new MTLLoader(noAddresses).parse(await files.text(library), "");
  creator.side = DoubleSide;
  const wanted = new Map<Texture, string>();
  creator.loadTexture = (written) => {
    const texture = new Texture();
    wanted.set(texture, written);
    return texture;
  };
  creator.preload();
  for (const [texture, written] of wanted) {
    texture.image = await files.optional(async () =>
      bitmapOf(await files.bytes(files.find(library, written)), written, { imageOrientation: "flipY" }),
    );
    texture.needsUpdate = true;
  }
  // A texture without an image would paint its material black.
  for (const material of Object.values(creator.materials)) {
    for (const [slot, value] of Object.entries(material))
      if (value instanceof Texture && !value.image) Object.assign(material, { [slot]: null });
  }
  return creator;
}

/** A line can name one library with spaces in its name, or several. */
function librariesOn(line: string): string[] {
  return line.split(/(?<=\.mtl)\s+/i);
}

export async function readObj(files: ModelFiles, part: Part): Promise<Object3D> {
  const text = await files.text(part);
  const names = [...text.matchAll(/^[ \t]*mtllib[ \t]+(.+)/gm)].flatMap(([, line = ""]) =>
    librariesOn(line.trim()),
  );
  const all = new MTLLoader(noAddresses).parse("", "");
  for (const name of new Set(names)) {
    const library = await files.optional(async () => readMaterials(files, files.find(part, name)));
    Object.assign(all.materials, library?.materials);
  }
  const plain = new MeshPhongMaterial({ color: plainColour, side: DoubleSide });
  all.create = (name) => (Object.hasOwn(all.materials, name) && all.materials[name]) || plain;
  const model = new OBJLoader(noAddresses).setMaterials(all).parse(text);
  model.traverse((each) => {
    if (each instanceof Mesh && each.material === plain && each.geometry.hasAttribute("color"))
      each.material = new MeshPhongMaterial({ vertexColors: true, side: DoubleSide });
  });
  return model;
}

export async function readStl(files: ModelFiles, part: Part): Promise<Object3D> {
  const { buffer } = await files.bytes(part);
  // The loader would allocate whatever a binary header claims.
  const ascii = new TextDecoder().decode(buffer.slice(0, 10)).includes("solid");
  if (
    !ascii &&
    (buffer.byteLength < 84 || 84 + 50 * new DataView(buffer).getUint32(80, true) > buffer.byteLength)
  )
    throw new Error("It is shorter than its header says.");
  const geometry = new STLLoader(noAddresses).parse(buffer);
  // Many exporters leave the normals at zero.
  geometry.computeVertexNormals();
  const colours = geometry.hasAttribute("color") ? { vertexColors: true } : { color: plainColour };
  return new Mesh(geometry, new MeshPhongMaterial({ ...colours, side: DoubleSide }));
}
