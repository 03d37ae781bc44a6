import type { JSX } from "preact";
import { FileX, Map as MapIcon, Weight } from "lucide-preact";
import { useProject } from "../../../core/context";
import { byteSize } from "../../../core/format";
import { navigate, useAddress } from "../../../core/router";
import type { Version } from "../../../core/types";
import { pages, type Place } from "../../../core/url";
import { Card } from "../../../ui/layout";
import { Empty } from "../../../ui/states";
import { mostModelBytes } from "../model/files";
import type { Subject } from "../subject";
import { ImageView, mostImageBytes } from "./image_view";
import { hasSource, kindOf, type Kind } from "./kinds";
import { ModelView } from "./model_view";
import { TextView } from "./text_view";

const mostBytes = { model: mostModelBytes, image: mostImageBytes, text: Infinity };

/** How the address asks to see a file, and the buttons that change it. */
export function useKind(path: string): { kind: Kind; buttons: JSX.Element | false } {
  const { query } = useAddress();
  const natural = kindOf(path);
  const kind = query.get("as") === "text" ? "text" : natural;
  const choose = (wanted: Kind) => {
    query.delete("as");
    if (wanted === "text") query.set("as", wanted);
    navigate(`${location.pathname}?${query}`, "replace");
  };
  const buttons = hasSource(path) && (
    <div class="switch" role="group" aria-label="Show as">
      {[natural, "text" as const].map((each) => (
        <button key={each} aria-pressed={each === kind} onClick={() => choose(each)}>
          {{ model: "3D", image: "Image", text: "Text" }[each]}
        </button>
      ))}
    </div>
  );
  return { kind, buttons };
}

/** One version's content, or why there is none to see. */
export function Content(props: { place: Place; version: Version; kind: Kind; link?: object }): JSX.Element {
  const { place, version, kind } = props;
  const { name } = useProject();
  if (version.deleted) return <Empty icon={FileX} title="This version deleted the object" />;
  if (version.dataset) {
    const then =
      version.next === null || version.commit === null ? place : { workspace: "public", at: version.commit };
    return (
      <Empty icon={MapIcon} title="This is a dataset">
        <a href={pages.map(name, then, version.object)}>
          See its layers, locked areas and changes on the map.
        </a>
      </Empty>
    );
  }
  if (!version.content) return <Empty icon={FileX} title="This version has no content" />;
  if (version.content.size > mostBytes[kind]) {
    return (
      <Empty icon={Weight} title="It is too large to preview">
        The limit is {byteSize(mostBytes[kind])}. Download the file, and open it in your design tool.
      </Empty>
    );
  }
  const View = { model: ModelView, image: ImageView, text: TextView }[kind];
  return <View {...props} />;
}

export function Preview({ place, shown }: Subject): JSX.Element {
  const { kind, buttons } = useKind(shown.path);
  return (
    <Card title="Preview" actions={buttons}>
      <Content place={place} version={shown} kind={kind} />
    </Card>
  );
}
