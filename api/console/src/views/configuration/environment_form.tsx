import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { OpenProject } from "../../core/context";
import { FormRows } from "../../ui/form_rows";
import { textIn } from "../../ui/forms";
import { objectAt, PathInput } from "../../ui/path_input";
import type { Entry, Environment, Fallback, Source } from "./records";

export interface Names {
  environments: string[];
  baselines: string[];
}

/** An option's value is the JSON of what it stands for, so that the form needs no second grammar. */
type Option = [value: unknown, label: string];

/** A select that keeps its choice while the live page renders again. The option `numbered` adds an input for a number. */
function Select(props: {
  name: string;
  label: string;
  options: Option[];
  initial?: unknown;
  numbered?: "version" | "commit";
  number?: number;
}): JSX.Element {
  const { name, label, options, numbered } = props;
  const [value, setValue] = useState(JSON.stringify(props.initial ?? options[0]?.[0]));
  const asks = numbered !== undefined && value === JSON.stringify(numbered);
  return (
    <>
      <select
        name={name}
        aria-label={label}
        value={value}
        required
        onChange={(event) => setValue(event.currentTarget.value)}
      >
        {options.map(([option, text]) => (
          <option key={text} value={JSON.stringify(option)}>
            {text}
          </option>
        ))}
      </select>
      {numbered && (
        <input
          class="short"
          type="number"
          min={numbered === "version" ? 1 : 0}
          name={numbered}
          aria-label={`Number of the ${numbered}`}
          defaultValue={props.number}
          hidden={!asks}
          required={asks}
        />
      )}
    </>
  );
}

function EntryFields({ entry, names }: { entry?: Entry; names: Names }): JSX.Element {
  const indirect = names.environments.map((environment): Option => [{ environment }, `As in ${environment}`]);
  return (
    <>
      <input type="hidden" name="known" value={JSON.stringify(entry ?? {})} />
      <PathInput
        class="grow"
        name="path"
        aria-label="Path"
        placeholder="Path"
        defaultValue={entry?.path}
        required
      />
      <Select
        name="choice"
        label="Resolves to"
        options={[["version", "Version"], ...indirect]}
        initial={entry && "environment" in entry ? { environment: entry.environment } : undefined}
        numbered="version"
        number={entry && "version" in entry ? entry.version : undefined}
      />
    </>
  );
}

export function Rules({ of, names }: { of?: Environment; names: Names }): JSX.Element {
  const baselines = names.baselines.map((baseline): Option => [{ baseline }, `Baseline ${baseline}`]);
  const environments = names.environments.map((environment): Option => [
    { environment },
    `Environment ${environment}`,
  ]);
  const commit = typeof of?.default === "object" && "commit" in of.default ? of.default.commit : undefined;
  return (
    <>
      <FormRows<Entry>
        label="Entries"
        hint="These decide first, each for one object."
        noun="entry"
        initial={of?.entries ?? []}
      >
        {(entry) => <EntryFields entry={entry} names={names} />}
      </FormRows>
      {baselines.length + environments.length > 0 && (
        <FormRows<Source>
          label="Includes"
          hint="Then the first of these that has the object."
          noun="include"
          initial={of?.includes ?? []}
          ordered
        >
          {(source) => (
            <Select
              name="include"
              label="Included"
              options={[...baselines, ...environments]}
              initial={source}
            />
          )}
        </FormRows>
      )}
      <fieldset class="form-rows">
        <legend>Default</legend>
        <small>For every other object.</small>
        <div class="row">
          <Select
            name="default"
            label="Default"
            options={[
              ["current", "The current version"],
              ["none", "No version"],
              ["commit", "As at a commit"],
              ...baselines,
            ]}
            initial={commit === undefined ? of?.default : "commit"}
            numbered="commit"
            number={commit}
          />
        </div>
      </fieldset>
    </>
  );
}

/** Reads what Rules asks for. */
export async function definitionIn(project: OpenProject, form: FormData): Promise<object> {
  const parsed = <T,>(name: string) => form.getAll(name).map((text): T => JSON.parse(String(text)));
  const [known, choices, versions] = [
    parsed<Partial<Entry>>("known"),
    parsed<"version" | Source>("choice"),
    form.getAll("version"),
  ];
  const entries = form.getAll("path").map(async (typed, row) => ({
    // An entry that was left alone keeps its object, even if that is deleted or another has its path by now.
    object: typed === known[row]?.path ? known[row].object : await objectAt(project, String(typed).trim()),
    ...(choices[row] === "version" ? { version: Number(versions[row]) } : choices[row]),
  }));
  const [fallback] = parsed<Fallback | "commit">("default");
  return {
    description: textIn(form, "description"),
    entries: await Promise.all(entries),
    includes: parsed<Source>("include"),
    default: fallback === "commit" ? { commit: Number(form.get("commit")) } : fallback,
  };
}
