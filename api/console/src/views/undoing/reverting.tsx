import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { RotateCcw, Undo2 } from "lucide-preact";
import { api } from "../../core/api";
import { hasRole, placeRoute, useProject } from "../../core/context";
import { fileName } from "../../core/format";
import { navigate } from "../../core/router";
import type { Version } from "../../core/types";
import { isPast, pages, publicPlace, withQuery, type Place } from "../../core/url";
import { DialogButton, FormDialog } from "../../ui/forms";
import { WorkChoice, writeIn } from "../../ui/workspaces";
import { objectRoute } from "../object/subject";

interface RestoreProps {
  place: Place;
  latest: Version;
  version: Version;
}

function RestoreDialog({
  place,
  latest,
  version: { object, version, path },
  close,
}: RestoreProps & { close: () => void }): JSX.Element {
  const project = useProject();
  // The page is live, but the user decided on what it showed when the dialog opened.
  const [base] = useState(latest.deleted ? undefined : latest.version);
  const restore = async (form: FormData) => {
    const rest = withQuery("/restore", { base });
    const id = await writeIn(project, form, (workspace) =>
      api.post(objectRoute(project, { workspace }, object, rest), { version }),
    );
    navigate(pages.object(project.name, { workspace: id }, object, "history"));
    return `Restored version ${version}. Look it over, then check it in.`;
  };
  return (
    <FormDialog
      title={`Restore version ${version} of ${fileName(path)}`}
      submit="Restore"
      action={restore}
      close={close}
    >
      <p class="muted">
        This locks the object and writes that state as a new version. The versions since then stay in the
        history.
      </p>
      <WorkChoice place={place} />
    </FormDialog>
  );
}

export function RestoreVersionButton(props: RestoreProps): JSX.Element | null {
  const { place, latest, version } = props;
  const offered =
    hasRole(useProject(), "designer") &&
    !isPast(place) &&
    !version.deleted &&
    version.version < latest.version;
  return offered ? (
    <DialogButton
      look="quiet"
      icon={RotateCcw}
      dialog={(close) => <RestoreDialog {...props} close={close} />}
    >
      Restore
    </DialogButton>
  ) : null;
}

export function UndoCommitButton({ commit }: { commit: number }): JSX.Element | null {
  const project = useProject();
  const undo = async (form: FormData) => {
    const id = await writeIn(project, form, (workspace) =>
      api.post(placeRoute(project, { workspace }, "/revert"), { commit }),
    );
    navigate(pages.transaction(project.name, id));
    return `Commit ${commit} is undone in your transaction. Look it over, then check it in.`;
  };
  const dialog = (close: () => void) => (
    <FormDialog title={`Undo commit ${commit}`} submit="Undo" action={undo} close={close}>
      <p class="muted">
        All that it changed gets its earlier state back, as new versions. This is refused if any of it has
        changed again since.
      </p>
      <WorkChoice place={publicPlace} />
    </FormDialog>
  );
  return hasRole(project, "designer") ? (
    <DialogButton icon={Undo2} dialog={dialog}>
      Undo this commit
    </DialogButton>
  ) : null;
}
