import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { api } from "../core/api";
import { placeRoute, useProject, type OpenProject } from "../core/context";
import { useLoad } from "../core/loading";
import type { List, Version } from "../core/types";
import { publicPlace, withQuery, type Place, type Query } from "../core/url";

const mostSuggestions = 12;

function readObjects(
  project: OpenProject,
  place: Place,
  query: Query,
  signal?: AbortSignal,
): Promise<List<Version>> {
  return api.get(placeRoute(project, place, withQuery("/objects", query)), signal);
}

/** An input for a path, which suggests public ones that contain what is typed. */
export function PathInput(props: JSX.InputHTMLAttributes<HTMLInputElement>): JSX.Element {
  const project = useProject();
  const list = useId();
  const [search, setSearch] = useState("");
  const suggest = async (signal: AbortSignal) =>
    search ? (await readObjects(project, publicPlace, { search, limit: mostSuggestions }, signal)).items : [];
  return (
    <>
      <input
        {...props}
        list={list}
        autocomplete="off"
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      <datalist id={list}>
        {useLoad(search, suggest, "fixed").data?.map(({ path }) => (
          <option key={path} value={path} />
        ))}
      </datalist>
    </>
  );
}

/** The id of the public object at a path that the user typed. */
export async function objectAt(project: OpenProject, path: string, at?: number): Promise<string> {
  const [found] = (await readObjects(project, { ...publicPlace, at }, { path })).items;
  if (!found) throw new Error(`The public workspace has no object at “${path}”. Check the path.`);
  return found.object;
}
