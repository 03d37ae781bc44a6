import type { JSX } from "preact";
import { byteSize } from "../../core/format";
import { Badge } from "../../ui/badges";
import { signs } from "./map/shapes";
import { valueIn, type ChangeKind, type Feature, type Layer, type Value } from "./records";

const tones = { inserted: "good", updated: "info", deleted: "bad" } as const;

export function ChangeBadge({ kind }: { kind: ChangeKind }): JSX.Element {
  return (
    <Badge tone={tones[kind]}>
      <span aria-hidden>{signs[kind]}</span>
      {kind}
    </Badge>
  );
}

export function typeOf(layer: Pick<Layer, "fields">, field: string): string | undefined {
  return layer.fields.find(({ name }) => name === field)?.type;
}

/** A number has every digit. Text is cut after `most` characters. */
export function ValueText({
  value,
  type,
  most = 120,
}: {
  value: Value;
  type?: string;
  most?: number;
}): JSX.Element {
  if (value === null || value === "") return <i class="muted">{value === null ? "null" : "empty"}</i>;
  const text = Object.is(value, -0) ? "-0" : String(value);
  if (type === "blob")
    return <i class="muted">{byteSize(Math.floor(text.replace(/=+$/, "").length * 0.75))}</i>;
  return <>{text.length > most ? `${text.slice(0, most)}…` : text}</>;
}

const mostFields = 8;

/** What an update did, a line for each field. */
export function FieldChanges(props: {
  layer: Pick<Layer, "fields">;
  before: Feature | null;
  after: Feature | null;
  fields: string[];
  moved: boolean;
}): JSX.Element {
  const { layer, before, after, fields, moved } = props;
  return (
    <ul class="field-changes">
      {moved && <li class="muted">Geometry changed</li>}
      {fields.slice(0, mostFields).map((field) => (
        <li key={field}>
          <span class="muted">{field}</span>{" "}
          <del>
            <ValueText value={valueIn(before, field)} type={typeOf(layer, field)} />
          </del>
          {" → "}
          <ins>
            <ValueText value={valueIn(after, field)} type={typeOf(layer, field)} />
          </ins>
        </li>
      ))}
      {fields.length > mostFields && <li class="muted">Also {fields.slice(mostFields).join(", ")}</li>}
    </ul>
  );
}
