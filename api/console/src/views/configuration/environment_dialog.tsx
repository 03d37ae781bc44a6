import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api, ApiError, readAll } from "../../core/api";
import { useProject } from "../../core/context";
import { useLoad } from "../../core/loading";
import { navigate } from "../../core/router";
import { pages, path } from "../../core/url";
import { Field, FormDialog, textIn } from "../../ui/forms";
import { Loaded } from "../../ui/states";
import { definitionIn, Rules, type Names } from "./environment_form";
import type { Environment } from "./records";

async function readNames(route: string, signal?: AbortSignal): Promise<string[]> {
  return (await readAll<{ name: string }>(route, signal)).map(({ name }) => name);
}

function explainStale(error: unknown): never {
  if (!(error instanceof ApiError) || error.code !== "stale_version") throw error;
  throw new Error(
    "Someone changed or deleted this environment meanwhile. Cancel to see it as it is now, then edit it again.",
  );
}

/** Without `of`, makes a new one. */
export function EnvironmentDialog({ of, close }: { of?: Environment; close: () => void }): JSX.Element {
  const project = useProject();
  const [opened] = useState(of);
  const names = useLoad("names", async (signal): Promise<Names> => ({
    environments: (await readNames(`${project.route}/environments`, signal)).filter(
      (name) => name !== opened?.name,
    ),
    baselines: await readNames(`${project.route}/baselines`, signal),
  }));
  const save = async (form: FormData) => {
    const name = opened?.name ?? textIn(form, "name").trim();
    // The base keeps this from replacing what someone else saved while the form was open.
    const definition = { ...(await definitionIn(project, form)), base: opened?.revision ?? 0 };
    await api.put(project.route + path`/environments/${name}`, definition).catch(explainStale);
    navigate(pages.environment(project.name, name));
    return "Saved.";
  };
  return (
    <FormDialog
      title={opened ? `Edit ${opened.name}` : "New environment"}
      submit="Save"
      action={save}
      close={close}
      disabled={!names.data}
      wide
    >
      {!opened && (
        <Field label="Name">
          <input name="name" placeholder="prototype" required />
        </Field>
      )}
      <Field label="Description">
        <input name="description" defaultValue={opened?.description} />
      </Field>
      <Loaded of={names}>{(loaded) => <Rules of={opened} names={loaded} />}</Loaded>
    </FormDialog>
  );
}
