// Where a STEP assembly puts the parts that it keeps in other files. Lengths come out in millimetres.
import { Matrix4, Vector3 } from "three";
import { Entities, listOf, type Value } from "./step_entities";

export interface Placement {
  written: string;
  /** Missing if the file does not say where the part goes. */
  matrix?: number[];
}

type Id = Value | undefined;

const mostUsages = 100_000;
const prefixes: Record<string, number> = {
  ".MICRO.": 1e-3,
  ".MILLI.": 1,
  ".CENTI.": 10,
  ".DECI.": 100,
  ".KILO.": 1e6,
};

function millimetresIn(step: Entities, unit: Id, conversions = 4): number {
  const [, measure] = step.get(unit, "CONVERSION_BASED_UNIT");
  if (!measure || conversions === 0) return prefixes[String(step.get(unit, "SI_UNIT")[0])] ?? 1000;
  const complex = step.get(measure, "MEASURE_WITH_UNIT");
  const values = complex.length > 0 ? complex : step.get(measure);
  return Number(values.at(-2)) * millimetresIn(step, values.at(-1), conversions - 1);
}

function scaleOf(step: Entities, representation: Id): number {
  const [units] = step.get(step.get(representation)[2], "GLOBAL_UNIT_ASSIGNED_CONTEXT");
  const unit = listOf(units).find((each) => step.is(each, "LENGTH_UNIT"));
  return unit ? millimetresIn(step, unit) : 1;
}

function frameOf(step: Entities, axes: Id, representation: Id): Matrix4 {
  const [, location, axis, reference] = step.get(axes, "AXIS2_PLACEMENT_3D");
  const vector = (id: Id, otherwise: number[]) => {
    const given = listOf(step.get(id)[1]).map(Number);
    return new Vector3().fromArray(given.length === 3 ? given : otherwise);
  };
  const z = vector(axis, [0, 0, 1]).normalize();
  const x = vector(reference, Math.abs(z.x) === 1 ? [0, 1, 0] : [1, 0, 0])
    .projectOnPlane(z)
    .normalize();
  const origin = vector(location, [0, 0, 0]).multiplyScalar(scaleOf(step, representation));
  return new Matrix4().makeBasis(x, z.clone().cross(x), z).setPosition(origin);
}

/** By assembly usage. */
function transformsIn(step: Entities): Map<Id, Matrix4> {
  const definitionOf = new Map(
    step
      .all("SHAPE_DEFINITION_REPRESENTATION")
      .map(([, [shape, representation]]) => [representation, step.get(shape)[2]]),
  );
  const transforms = new Map<Id, Matrix4>();
  for (const [, [relation, shape]] of step.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
    const usage = step.get(shape)[2];
    const [, , first, second] = step.get(relation, "REPRESENTATION_RELATIONSHIP");
    const [operator] = step.get(relation, "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION");
    const [, , from, to] = step.get(operator, "ITEM_DEFINED_TRANSFORMATION");
    if (!from) continue;
    const matrix = frameOf(step, to, second).multiply(frameOf(step, from, first).invert());
    // Some exporters name the assembly first.
    transforms.set(usage, definitionOf.get(first) === step.get(usage)[3] ? matrix.invert() : matrix);
  }
  return transforms;
}

/** By document. An external identification has the better name, and a folder. */
function fileNamesIn(step: Entities): Map<Id, string> {
  const names = new Map(step.all("DOCUMENT_FILE").map(([id, [name]]) => [id, String(name)]));
  for (const [, [name, , source, documents]] of step.all("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT")) {
    const folder = String(step.get(source).at(-1) ?? "");
    for (const document of listOf(documents))
      if (name && names.has(document)) names.set(document, `${folder}/${name}`.replace(/^\//, ""));
  }
  return names;
}

/** By product definition. */
function filesIn(step: Entities, names: Map<Id, string>): Map<Id, string> {
  const files = new Map<Id, string>();
  const note = (definition: Id, name = "") => /\.(ste?p|p21)$/i.test(name) && files.set(definition, name);
  for (const [, [document, , definitions]] of step.all("APPLIED_DOCUMENT_REFERENCE"))
    for (const definition of listOf(definitions)) note(definition, names.get(document));
  for (const [definition, values] of step.all("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"))
    for (const document of listOf(values[4]))
      note(definition, names.get(document) ?? String(step.get(document)[0]));
  return files;
}

export function placementsIn(text: string): Placement[] {
  if (!/DOCUMENT_FILE|WITH_ASSOCIATED_DOCUMENTS/.test(text)) return [];
  const step = new Entities(text);
  const names = fileNamesIn(step);
  const [files, transforms] = [filesIn(step, names), transformsIn(step)];
  const uses = new Map<Id, { parent: Id; transform?: Matrix4 }[]>();
  for (const [id, [, , , parent, child]] of step.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE")) {
    if (!uses.has(child)) uses.set(child, []);
    uses.get(child)?.push({ parent, transform: transforms.get(id) });
  }

  const placements: Placement[] = [];
  const pending = [...files].map(([definition, written]) => ({ definition, written, matrix: new Matrix4() }));
  for (let steps = 0, next; (next = pending.pop());) {
    const { definition, written, matrix } = next;
    if (!uses.has(definition)) placements.push({ written, matrix: matrix.toArray() });
    for (const { parent, transform } of uses.get(definition) ?? []) {
      if (++steps > mostUsages) throw new Error("Its assembly contains itself, or has too many parts.");
      if (transform)
        pending.push({ definition: parent, written, matrix: transform.clone().multiply(matrix) });
      else placements.push({ written });
    }
  }
  const attached = new Set(files.values());
  const loose = [...names.values()].filter((name) => !attached.has(name) && /\.(ste?p|p21)$/i.test(name));
  return [...placements, ...loose.map((written) => ({ written }))];
}
