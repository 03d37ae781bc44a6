import type { JSX } from "preact";
import { Flag } from "lucide-preact";
import { api } from "../../core/api";
import { hasRole, useProject } from "../../core/context";
import { navigate } from "../../core/router";
import type { Baseline, Version } from "../../core/types";
import { pages } from "../../core/url";
import { DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { objectAt, PathInput } from "../../ui/path_input";

interface Props {
  /** The assembly whose tree to record. Without it, the form asks. */
  of?: Version;
  at?: number;
  look?: "primary";
}

function TakeDialog({ of, at, close }: Props & { close: () => void }): JSX.Element {
  const project = useProject();
  const take = async (form: FormData) => {
    const path = textIn(form, "path").trim();
    const { name } = await api.post<Baseline>(`${project.route}/baselines`, {
      name: textIn(form, "name").trim(),
      description: textIn(form, "description"),
      object: path ? await objectAt(project, path, at) : of?.object,
      version: of?.version,
      at,
    });
    navigate(pages.baseline(project.name, name));
    return `Took baseline ${name}.`;
  };
  return (
    <FormDialog title="Take a baseline" submit="Take" action={take} close={close}>
      <p class="muted">
        It records {of ? `version ${of.version} of ${of.path} and its parts` : "the public versions"} as{" "}
        {at ? `they were at commit ${at}` : "they are now"}, and keeps them from being removed.
      </p>
      <Field label="Name" hint="A baseline never changes, and its name is never used again.">
        <input name="name" placeholder="release-1" required />
      </Field>
      <Field label="Description">
        <input name="description" />
      </Field>
      {!of && (
        <Field label="Assembly" hint="Leave it empty to record the whole project.">
          <PathInput name="path" />
        </Field>
      )}
    </FormDialog>
  );
}

export function TakeBaselineButton(props: Props): JSX.Element | null {
  return hasRole(useProject(), "designer") ? (
    <DialogButton look={props.look} icon={Flag} dialog={(close) => <TakeDialog {...props} close={close} />}>
      Take a baseline
    </DialogButton>
  ) : null;
}
