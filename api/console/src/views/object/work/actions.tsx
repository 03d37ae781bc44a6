import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Lock as LockIcon, Map as MapIcon, PencilLine, Upload } from "lucide-preact";
import { hasRole, useProject, useUser } from "../../../core/context";
import { fileName } from "../../../core/format";
import { navigate } from "../../../core/router";
import type { Lock } from "../../../core/types";
import { isPast, pages } from "../../../core/url";
import { Choices, DialogButton, FormDialog, textIn } from "../../../ui/forms";
import { checkOutIn, WorkChoice } from "../../../ui/workspaces";
import { DownloadLink } from "../links";
import type { Subject } from "../subject";
import { NewVersionDialog } from "./upload_dialogs";
import { useOwnWork } from "./work_bar";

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

type Props = Subject & { locks?: Lock[]; own: boolean };

function Editing(props: Props): JSX.Element {
  const { place, latest, locks, own } = props;
  const project = useProject();
  const { name } = useUser();
  const held = locks?.find((lock) => lock.owner === name && lock.mode === "derive" && !lock.released);
  const holder = useOwnWork({ workspace: held?.transaction ?? "public" })?.entry.id;
  if (holder && holder !== place.workspace) {
    return (
      <a class="button primary" href={pages.object(project.name, { workspace: holder }, latest.object)}>
        <PencilLine size={15} aria-hidden />
        Open in my workspace
      </a>
    );
  }
  return (
    <>
      <DialogButton
        icon={Upload}
        dialog={(close) => <NewVersionDialog of={latest} {...{ place, own, close }} />}
      >
        Upload a version
      </DialogButton>
      {!holder && (
        <DialogButton
          look="primary"
          icon={LockIcon}
          dialog={(close) => <CheckOutDialog {...props} close={close} />}
        >
          Check out
        </DialogButton>
      )}
    </>
  );
}

export function Actions(props: Props): JSX.Element {
  const { place, shown, latest } = props;
  const project = useProject();
  if (latest.dataset && !latest.deleted) {
    return (
      <a class="button primary" href={pages.map(project.name, place, latest.object)}>
        <MapIcon size={15} aria-hidden />
        Open the map
      </a>
    );
  }
  const current = shown.version === latest.version && !latest.deleted && !isPast(place);
  const writable = current && hasRole(project, "designer");
  return (
    <>
      <DownloadLink of={shown} place={place} />
      {writable && <Editing {...props} />}
    </>
  );
}
