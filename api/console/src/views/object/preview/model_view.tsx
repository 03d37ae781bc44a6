import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Box, Maximize } from "lucide-preact";
import { useProject } from "../../../core/context";
import { counted } from "../../../core/format";
import { useLoad } from "../../../core/loading";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { Empty, Loaded, Spinner } from "../../../ui/states";
import type { Model } from "../model/model";
import type { Viewer } from "../model/viewer";
import { versionRoute } from "../subject";

interface Props {
  place: Place;
  version: Version;
  /** Views with the same link share one camera. */
  link?: object;
}

const mostNotes = 5;

function Stage({ model, version, link }: Props & { model: Model }): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const viewer = useRef<Viewer>();
  useEffect(() => {
    viewer.current = stage.current ? model.show(stage.current, link ?? {}) : undefined;
    return () => viewer.current?.close();
  }, [model, link]);
  const lengths = model.size.map((length) =>
    length.toLocaleString(undefined, { maximumSignificantDigits: 4 }),
  );
  return (
    <>
      <div
        ref={stage}
        class="stage"
        tabIndex={0}
        role="application"
        aria-label={`Version ${version.version} in 3D. Arrow keys turn it, plus and minus zoom, and Home fits it.`}
        title="Drag or use the arrow keys to turn. Scroll to zoom. Drag with the right button to move."
      />
      <footer class="caption">
        <span class="grow">
          {lengths.join(" × ")} {model.unit} · {counted(model.triangles, "triangle")}
          {model.files > 1 && ` · from ${model.files} files`}
          {model.partsAt !== undefined && `, as of commit ${model.partsAt}`}
        </span>
        <button class="quiet" onClick={() => viewer.current?.fit()}>
          <Maximize size={14} aria-hidden />
          Fit
        </button>
      </footer>
    </>
  );
}

function Notes({ notes }: { notes: string[] }): JSX.Element {
  const left = notes.length - mostNotes;
  return (
    <ul class="notice warn flush notes">
      {notes.slice(0, mostNotes).map((note) => (
        <li key={note}>{note}</li>
      ))}
      {left > 0 && <li>And {left} more.</li>}
    </ul>
  );
}

export function ModelView(props: Props): JSX.Element {
  const { place, version } = props;
  const project = useProject();
  const loading = useLoad(
    `${versionRoute(project, place, version)} ${version.etag}`,
    async (signal) => (await import("../model/model")).loadModel(project, place, version, signal),
    "fixed",
  );
  if (!loading.data && !loading.error) {
    return (
      <div class="stage">
        <Spinner label="Reading the model" />
      </div>
    );
  }
  return (
    <Loaded of={loading}>
      {(model) => (
        <>
          {model.empty ? (
            <Empty icon={Box} title="This file has no shapes of its own">
              {model.notes.length > 0 && "It refers to other files, which cannot be shown here."}
            </Empty>
          ) : (
            <Stage {...props} model={model} />
          )}
          {model.notes.length > 0 && <Notes notes={model.notes} />}
        </>
      )}
    </Loaded>
  );
}
