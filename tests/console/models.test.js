import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { suite } from "./support/suite.js";
import { revise } from "./support/versions.js";

const sample = (name) => readFileSync(new URL(`../../sample/plant/${name}`, import.meta.url));
const realFiles = new URL("../../../shared/data/", import.meta.url);

const corners = (width) => [0, 0, 0, width, 0, 0, 0, 2, 1];
const triangle = Buffer.from(new Float32Array(corners(3)).buffer);
const textStl = (width) =>
  `solid a\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex ${width} 0 0\nvertex 0 2 1\nendloop\nendfacet\nendsolid a\n`;
const words = (...values) => Buffer.from(new Uint32Array(values).buffer);
const binaryStl = (count) =>
  Buffer.concat([Buffer.alloc(80), words(count), Buffer.alloc(12), triangle, Buffer.alloc(2)]);
const obj = "mtllib paint.mtl\nv 0 0 0\nv 3 0 0\nv 0 2 1\nvt 0 0\nusemtl paint\nf 1/1 2/1 3/1\n";

function gltf(buffer, image) {
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [
      { doubleSided: true, pbrMetallicRoughness: { metallicFactor: 0, baseColorTexture: { index: 0 } } },
    ],
    textures: [{ source: 0 }],
    images: [{ uri: image }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [0, 0, 0], max: [3, 2, 1] },
    ],
    bufferViews: [{ buffer: 0, byteLength: 36 }],
    buffers: [{ uri: buffer, byteLength: 36 }],
  });
}

function glb(image) {
  const text = gltf(undefined, image);
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const chunks = Buffer.concat([words(json.length, 0x4e4f534a), json, words(36, 0x004e4942), triangle]);
  return Buffer.concat([Buffer.from("glTF"), words(2, 12 + chunks.length), chunks]);
}

function redImage(page) {
  return page.evaluate(() => {
    const pen = document.createElement("canvas").getContext("2d");
    pen.fillStyle = "red";
    pen.fillRect(0, 0, 300, 150);
    return pen.canvas.toDataURL();
  });
}

/** Counts the pixels that a canvas has drawn, and the red ones among them. */
function pixelsOf(canvas) {
  return canvas.evaluate(async (source) => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    const pen = new OffscreenCanvas(source.width, source.height).getContext("2d");
    pen.drawImage(source, 0, 0);
    const { data } = pen.getImageData(0, 0, source.width, source.height);
    const counts = { drawn: 0, red: 0 };
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] > 0) counts.drawn++;
      if (data[at] > 2 * data[at + 1] + 20) counts.red++;
    }
    return counts;
  });
}

async function studio(t, site) {
  const project = await site.project();
  const page = await site.open(t, "ana", project.page);
  const add = (path, content, ...parts) =>
    project.publish({ path, components: parts.map((object) => ({ object })) }, content);
  const show = async (object, expected) => {
    await page.goto(`${project.page}/o/${object}/preview`);
    await page.getByText(expected).first().waitFor();
  };
  const drawn = async (object, expected) => {
    await show(object, expected);
    const pixels = await pixelsOf(page.locator("canvas"));
    assert.ok(pixels.drawn > 2000, `${expected}: ${pixels.drawn} pixels`);
    return pixels;
  };
  return { project, page, add, show, drawn };
}

suite("3D previews", {
  async "STEP draws, with the parts of an assembly in their places"(t, site) {
    const { add, show, drawn } = await studio(t, site);
    const bolt = await add("parts/bolt.step", sample("parts/bolt.step"));
    const spindle = await add("parts/spindle.step", sample("parts/spindle.step"));
    await drawn(await add("shaft.step", sample("shaft.step"), bolt, spindle), /mm .* from 3 files/);
    await show(await add("alone.step", sample("shaft.step")), "It refers to other files");
    await show(await add("broken.step", "ISO-10303-21; nonsense"), "It is damaged, or is not STEP");
  },

  async "placements are turned and scaled as the assembly says"(t, site) {
    const { page, add, show } = await studio(t, site);
    const sizeOf = async (object) => {
      await show(object, "triangles");
      const [lengths] = (await page.locator(".caption").innerText()).replaceAll(",", "").split(" mm");
      return lengths.split(" × ").map(Number);
    };
    const bolt = await add("parts/bolt.step", sample("parts/bolt.step"));
    const [x, y, z] = await sizeOf(bolt);
    // The pump has six bolts on a circle of radius 68. Here that is in centimetres, and each bolt's Y points up.
    const pump = String(sample("pump.step"))
      .replace(".MILLI.", ".CENTI.")
      .replace("#11=DIRECTION('',(0.,0.,1.))", "#11=DIRECTION('',(0.,1.,0.))");
    const size = await sizeOf(await add("pump.step", pump, bolt));
    const expected = [1360 + x, 680 * Math.sqrt(3) + z, y];
    assert.ok(
      size.every((length, axis) => Math.abs(length - expected[axis]) < 1),
      `${size} is not ${expected}`,
    );
    await page.getByText("names “parts/casing.step”, which is not among its components").waitFor();
  },

  async "glTF, GLB, OBJ and STL draw, with the textures among their components"(t, site) {
    const { page, add, drawn } = await studio(t, site);
    const red = await redImage(page);
    const texture = await add("maps/Red paint.png", Buffer.from(red.split(",")[1], "base64"));
    const buffer = await add("models/shape.bin", triangle);
    const library = await add(
      "paint.mtl",
      "newmtl paint\nKd 1 1 1\nmap_Kd C:\\work\\maps\\red paint.png\n",
      texture,
    );
    const textured = [
      await add("models/a.gltf", gltf("shape.bin", "../maps/Red%20paint.png"), buffer, texture),
      await add("a.glb", glb(red)),
      await add("a.obj", obj, library),
    ];
    for (const object of textured) assert.ok((await drawn(object, "3 × 2 × 1")).red > 2000, object);
    await drawn(await add("text.stl", textStl(3)), "3 × 2 × 1");
    await drawn(await add("binary.STL", binaryStl(1)), "3 × 2 × 1");
  },

  async "an address in a model is never fetched, and damage is explained"(t, site) {
    const { page, add, show, drawn } = await studio(t, site);
    const bait = `${site.url}/healthz`;
    const asked = [];
    page.on("request", (request) => request.url().includes("healthz") && asked.push(request.url()));
    await drawn(await add("a.glb", glb(bait)), "not among its components");
    await drawn(
      await add("a.obj", obj, await add("paint.mtl", `newmtl paint\nmap_Kd ${bait}\n`)),
      "not among its components",
    );
    await show(await add("a.gltf", gltf(bait, bait)), /cannot be read.*not among its components/);
    await show(await add("huge.stl", binaryStl(4e9)), "shorter than its header says");
    await show(await add("cut.gltf", "{"), "The model cannot be read");
    assert.deepEqual(asked, []);
  },

  async "two versions share one camera"(t, site) {
    const { project, page, add } = await studio(t, site);
    const object = await add("plate.stl", textStl(3));
    await revise(project, object, textStl(6));
    await page.goto(`${project.page}/o/${object}/compare`);
    await page.getByText("3 × 2 × 1").waitFor();
    await page.getByText("6 × 2 × 1").waitFor();
    const [left, right] = [0, 1].map((index) => page.locator("canvas").nth(index));
    const before = [await pixelsOf(left), await pixelsOf(right)];
    assert.ok(before[1].drawn > 1.5 * before[0].drawn, "the wider plate is drawn larger");

    await page.getByRole("application").first().press("-");
    const zoomed = await pixelsOf(right);
    assert.ok(zoomed.drawn < 0.8 * before[1].drawn, "a key on the left moves the right");
    await left.hover();
    await page.mouse.wheel(0, 600);
    await page.getByRole("application").first().hover();
    assert.ok((await pixelsOf(right)).drawn < zoomed.drawn, "so does the wheel");
  },

  async "a real assembly in inches is placed from its thirteen files"(t, site) {
    if (!existsSync(realFiles)) return t.skip("The real design files of ../shared/data are absent.");
    const { page, add, drawn } = await studio(t, site);
    page.setDefaultTimeout(120_000);
    const added = new Map();
    const addTree = async (name) => {
      const bytes = readFileSync(new URL(`step/s1-c5-214/${name}`, realFiles));
      const parts = [];
      for (const [, part] of String(bytes).matchAll(/DOCUMENT_FILE\('([^']+)'/g))
        parts.push(added.get(part) ?? (await addTree(part)));
      added.set(name, await add(name, bytes, ...new Set(parts)));
      return added.get(name);
    };
    await drawn(await addTree("s1-c5-214.stp"), "from 13 files");
    assert.equal(await page.locator(".notes").count(), 0);
  },
});
