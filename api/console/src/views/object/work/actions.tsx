import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Lock as LockIcon, Map as MapIcon, PencilLine, Upload } from "lucide-preact";
import { hasRole, useProject, useUser } from "../../../core/context";
import { fileName } from "../../../core/format";
import { navigate } from "../../../core/router";
import type { Lock } from "../../../core/types";
import { pages } from "../../../core/url";
import { Choices, DialogButton, FormDialog, textIn } from "../../../ui/forms";
import { checkOutIn, WorkChoice } from "../../../ui/workspaces";
import { DownloadLink } from "../links";
import type { Subject } from "../subject";
import { NewVersionDialog } from "./upload_dialogs";

const modes = [
  { value: "derive", label: "To edit", hint: "Only you can make its next version." },
  { value: "read", label: "To read", hint: "Nobody can change it meanwhile." },
];
const scopes = [
  { value: "self", label: "This file alone" },
  { value: "tree", label: "With all its parts" },
];

function CheckOutDialog({ place, latest, close }: Subject & { close: () => void }): JSX.Element {
  const project = useProject();
  const [{ object, version, path, components }] = useState(latest);
  const checkOut = async (form: FormData) => {
    const item = { object, version, mode: textIn(form, "mode"), scope: textIn(form, "scope") || "self" };
    const workspace = await checkOutIn(project, form, [item]);
    navigate(pages.object(project.name, { workspace }, object));
    return `Checked out version ${version} of ${path}.`;
  };
  return (
    <FormDialog title={`Check out ${fileName(path)}`} submit="Check out" action={checkOut} close={close}>
      <Choices label="Lock" name="mode" type="radio" options={modes} chosen={["derive"]} />
      {components.length > 0 && (
        <Choices label="Scope" name="scope" type="radio" options={scopes} chosen={["self"]} />
      )}
      <WorkChoice place={place} />
    </FormDialog>
  );
}

export function Actions(props: Subject & { locks?: Lock[]; own: boolean }): JSX.Element {
  const { place, shown, latest, locks, own } = props;
  const project = useProject();
  const { name } = useUser();
  if (latest.dataset && !latest.deleted) {
    return (
      <a class="button primary" href={pages.map(project.name, place, latest.object)}>
        <MapIcon size={15} aria-hidden />
        Open the map
      </a>
    );
  }
  const current = shown.version === latest.version && !latest.deleted && place.at === undefined;
  const writable = current && hasRole(project, "designer");
  const held = locks?.find((lock) => lock.owner === name && lock.mode === "derive" && !lock.released);
  const elsewhere =
    held && held.transaction !== place.workspace ? { workspace: held.transaction } : undefined;
  return (
    <>
      <DownloadLink of={shown} place={place} />
      {writable && (
        <DialogButton
          icon={Upload}
          dialog={(close) => <NewVersionDialog of={latest} {...{ place, own, close }} />}
        >
          Upload a version
        </DialogButton>
      )}
      {writable && elsewhere && (
        <a class="button" href={pages.object(project.name, elsewhere, latest.object)}>
          <PencilLine size={15} aria-hidden />
          Open in my workspace
        </a>
      )}
      {writable && !(own && held && !elsewhere) && (
        <DialogButton
          look={held ? undefined : "primary"}
          icon={LockIcon}
          dialog={(close) => <CheckOutDialog {...props} close={close} />}
        >
          Check out
        </DialogButton>
      )}
    </>
  );
}
