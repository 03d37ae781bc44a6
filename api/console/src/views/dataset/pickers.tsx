import type { JSX } from "preact";
import type { Version } from "../../core/types";
import type { OpenLayer } from "./loading";
import { show, type Scene } from "./scene";

export function LayerPicker({ layers, layer }: { layers: OpenLayer[]; layer?: OpenLayer }): JSX.Element {
  const choose = (name: string) => {
    // A view means the same in another layer only if that has the same coordinates.
    const same = layer?.crs && layer.crs.wkt === layers.find((each) => each.name === name)?.crs?.wkt;
    show({ layer: name, feature: undefined, ...(same ? {} : { bbox: undefined }) });
  };
  return (
    <label class="picker">
      Layer
      <select
        aria-label="Layer"
        value={layer?.name ?? ""}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {!layer && <option value="">Choose one</option>}
        {layers.map(({ name, geometry_type, dropped }) => (
          <option
            key={name}
            value={name}
          >{`${name} (${dropped ? "dropped" : (geometry_type ?? "table")})`}</option>
        ))}
      </select>
    </label>
  );
}

function VersionInput(props: {
  label: string;
  name: "from" | "to";
  value?: string;
  blank: string;
}): JSX.Element {
  const input = (
    <input
      class="short"
      type="number"
      min="1"
      placeholder={props.blank}
      defaultValue={props.value}
      ref={(element) => {
        // A key would also follow the address, but would take the focus away at each step.
        if (element && element !== document.activeElement) element.value = props.value ?? "";
      }}
      onChange={({ currentTarget }) =>
        currentTarget.reportValidity() && show({ [props.name]: currentTarget.value })
      }
    />
  );
  return (
    <label class="picker">
      {props.label}
      {input}
    </label>
  );
}

/** `version` is the one that is shown, unless that failed. */
export function DifferencePicker({ scene, version }: { scene: Scene; version?: Version }): JSX.Element {
  const inPublic = scene.place.workspace === "public";
  const numbered = scene.from !== "parent" || scene.to;
  const kind = scene.from ? (numbered ? "versions" : "parent") : "";
  const choose = (chosen: string) => {
    if (chosen !== "versions") return show({ from: chosen, to: undefined });
    show({ from: version?.previous ?? 1, to: inPublic ? version?.version : undefined });
  };
  return (
    <>
      <label class="picker">
        Difference
        <select aria-label="Difference" value={kind} onChange={(event) => choose(event.currentTarget.value)}>
          <option value="">None</option>
          <option value="parent">{inPublic ? "To the version before" : "To the parent workspace"}</option>
          <option value="versions">Between two versions</option>
        </select>
      </label>
      {kind === "versions" && (
        <>
          <VersionInput
            label="From version"
            name="from"
            value={scene.from?.replace("parent", "")}
            blank="Previous"
          />
          <VersionInput label="To version" name="to" value={scene.to} blank="Current" />
        </>
      )}
    </>
  );
}
