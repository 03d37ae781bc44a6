import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useProject } from "../../../core/context";
import { fileName } from "../../../core/format";
import { navigate } from "../../../core/router";
import type { Version } from "../../../core/types";
import { pages, type Place } from "../../../core/url";
import { Field, FormDialog, textIn } from "../../../ui/forms";
import { WorkChoice } from "../../../ui/workspaces";
import { baseOf, rememberedBase } from "./base";
import { storeFile, type Operation } from "./store";

interface Props {
  place: Place;
  /** Whether the place is one of the user's own transactions. */
  own: boolean;
  close: () => void;
}

function useStore(): (form: FormData, operation: Operation) => Promise<string> {
  const project = useProject();
  return async (form, operation) => {
    const stored = await storeFile(project, form, operation);
    navigate(pages.object(project.name, { workspace: stored.transaction }, stored.object));
    return `Saved as version ${stored.version}. Check it in to share it.`;
  };
}

function Destination({ place, own }: Props): JSX.Element {
  return (
    <>
      {own ? <input type="hidden" name="work" value={place.workspace} /> : <WorkChoice place={place} />}
      <p class="notice info">
        References inside the file are read only by the client, so an upload adds and removes no components.
        In a working folder, <code>tranca add --reread</code> brings them up to date.
      </p>
    </>
  );
}

export function NewFileDialog(props: Props & { folder: string }): JSX.Element {
  const store = useStore();
  const prefix = props.folder && `${props.folder}/`;
  const [path, setPath] = useState({ text: prefix, typed: false });
  const suggest = (file?: File) =>
    file &&
    setPath(({ text, typed }) => ({
      text: typed && fileName(text) ? text : (typed ? text : prefix) + file.name,
      typed,
    }));
  return (
    <FormDialog
      title="Upload a new file"
      submit="Upload"
      action={(form) => store(form, { op: "create", path: textIn(form, "path") })}
      close={props.close}
    >
      <Field label="File">
        <input
          type="file"
          name="file"
          required
          onChange={(event) => suggest(event.currentTarget.files?.[0])}
        />
      </Field>
      <Field label="Path" hint="A slash makes a folder.">
        <input
          name="path"
          required
          value={path.text}
          onInput={(event) => setPath({ text: event.currentTarget.value, typed: true })}
        />
      </Field>
      <Destination {...props} />
    </FormDialog>
  );
}

export function NewVersionDialog(props: Props & { of: Version }): JSX.Element {
  const project = useProject();
  const store = useStore();
  // What the user saw on opening the dialog: a version that arrives meanwhile must not become the base.
  const [seen] = useState(props.of);
  const [{ version: suggested, sha256 }] = useState(rememberedBase(project, seen.object) ?? baseOf(seen));
  const upload = (form: FormData) => {
    const base = Number(textIn(form, "base"));
    // A version that is not checked in keeps its number when the client saves over it.
    const if_match = props.own && base === seen.version ? seen.etag : undefined;
    return store(form, { op: "update", object: seen.object, base, if_match });
  };
  return (
    <FormDialog
      title={`Upload a new version of ${fileName(seen.path)}`}
      submit="Upload"
      action={upload}
      close={props.close}
    >
      <Field label="File">
        <input type="file" name="file" required />
      </Field>
      <Field
        label="Made from version"
        hint="The upload is refused unless this is still the current version, so it replaces nobody's work."
      >
        <input type="number" name="base" min="1" required defaultValue={String(suggested)} />
      </Field>
      {suggested === seen.version && sha256 !== seen.content?.sha256 && (
        <label class="notice warn">
          <input type="checkbox" required /> Version {suggested} was saved again since this browser had it.
          Replace what was saved.
        </label>
      )}
      {suggested !== seen.version && (
        <p class="notice warn">
          This browser last had version {suggested}, and the current one is {seen.version}. If your file came
          from version {suggested}, download the current one and make your change there.
        </p>
      )}
      <Destination {...props} />
    </FormDialog>
  );
}
