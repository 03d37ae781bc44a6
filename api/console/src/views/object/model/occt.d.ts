declare module "occt-import-js" {
  export type Colour = [red: number, green: number, blue: number];

  export interface KernelMesh {
    color?: Colour;
    /** Each a range of triangles, with both its ends. */
    brep_faces: { first: number; last: number; color: Colour | null }[];
    attributes: { position: { array: number[] }; normal?: { array: number[] } };
    index: { array: number[] };
  }

  export interface Kernel {
    ReadStepFile(bytes: Uint8Array, options: object | null): { success: boolean; meshes?: KernelMesh[] };
  }

  export default function start(options: { locateFile: () => string; print: () => void }): Promise<Kernel>;
}
