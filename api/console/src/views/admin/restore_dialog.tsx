import type { JSX } from "preact";
import { api, ApiError } from "../../core/api";
import { placeRoute, useProject, type OpenProject } from "../../core/context";
import { navigate } from "../../core/router";
import type { List, Version } from "../../core/types";
import { pages, publicPlace } from "../../core/url";
import { FormDialog } from "../../ui/forms";
import { checkOutIn, WorkChoice } from "../../ui/workspaces";

interface Props {
  version: Version;
  /** The workspace that keeps it. */
  from: string;
  close: () => void;
}

/** Locks the object, or finds that it was discarded as a whole and must be made again. */
async function prepare(
  project: OpenProject,
  form: FormData,
  { object, path }: Version,
): Promise<[string, object]> {
  try {
    return [
      await checkOutIn(project, form, [{ object, mode: "derive", scope: "self" }]),
      { op: "update", object },
    ];
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== "not_found") throw error;
    return [await checkOutIn(project, form, []), { op: "create", path }];
  }
}

export function RestoreDialog({ version, from, close }: Props): JSX.Element {
  const project = useProject();
  const restore = async (form: FormData) => {
    const [workspace, operation] = await prepare(project, form, version);
    const entry = { size: 0, from: { workspace: from, object: version.object, version: version.version } };
    const bundle = new Blob([`${JSON.stringify(entry)}\n{"end":true}\n`]);
    const { items } = await api.post<List<{ upload: string }>>(
      placeRoute(project, { workspace }, "/uploads"),
      bundle,
    );
    await api.post(placeRoute(project, { workspace }, "/batch"), {
      operations: [{ ...operation, upload: items[0]?.upload }],
    });
    navigate(pages.transaction(project.name, workspace));
    return "Restored. Look it over, then check it in.";
  };
  return (
    <FormDialog title={`Restore ${version.path}`} submit="Restore" action={restore} close={close}>
      <p class="muted">
        Its content becomes your next version of the file, in place of whatever has changed since, your own
        draft included. Nobody else sees it until you check in.
      </p>
      <WorkChoice place={publicPlace} />
    </FormDialog>
  );
}
