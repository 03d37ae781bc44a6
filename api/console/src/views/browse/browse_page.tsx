import type { JSX } from "preact";
import { FolderOpen, SearchX, Upload } from "lucide-preact";
import { hasRole, placeRoute, useProject } from "../../core/context";
import { fileName } from "../../core/format";
import { usePages } from "../../core/loading";
import { navigate, useAddress } from "../../core/router";
import { isPast, pages, placeOf, publicPlace, withQuery, type Place } from "../../core/url";
import { DialogButton } from "../../ui/forms";
import { Card, Page } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { PlacePicker } from "../../ui/workspaces";
import { TakeBaselineButton } from "../configuration/take_baseline";
import { FolderTrail } from "../object/links";
import { folderOf } from "../object/subject";
import { NewFileDialog } from "../object/work/upload_dialogs";
import { useOwnWork, WorkBar } from "../object/work/work_bar";
import { UndoCommitButton } from "../undoing/reverting";
import { Listing, type Entry } from "./listing";
import { SearchForm, searchOf, type Search } from "./search_form";
import "./browse.css";

function Entries({ place, folder, search }: { place: Place; folder: string; search?: Search }): JSX.Element {
  const route = search
    ? withQuery("/objects", { search: search.q, attribute: search.attribute, value: search.value })
    : withQuery("/folder", { path: folder });
  const empty = search ? (
    <Empty icon={SearchX} title="Nothing matches">
      The search covers this whole workspace and ignores case. Dots in an attribute's name descend, as in{" "}
      <code>tranca.summary.schema</code>.
    </Empty>
  ) : (
    <Empty icon={FolderOpen} title={folder ? "There is no such folder here" : "There are no files here"}>
      Upload a file, or add many with <code>tranca add</code>.
    </Empty>
  );
  return (
    <Paged of={usePages<Entry>(placeRoute(useProject(), place, route))} empty={empty}>
      {(entries) => <Listing entries={entries} place={place} searched={search !== undefined} />}
    </Paged>
  );
}

function PastNotice({ place: { at, baseline }, now }: { place: Place; now: string }): JSX.Element {
  const { name } = useProject();
  return (
    <div class="notice info row">
      <p class="grow">
        {baseline ? (
          <>
            This is what <a href={pages.baseline(name, baseline)}>baseline {baseline}</a> records.
          </>
        ) : (
          `This is the public workspace as it was at commit ${at}.`
        )}{" "}
        <a href={now}>See it as it is now.</a>
      </p>
      {at ? (
        <>
          <TakeBaselineButton at={at} />
          <UndoCommitButton commit={at} />
        </>
      ) : null}
    </div>
  );
}

export function BrowsePage(): JSX.Element {
  const project = useProject();
  const { query } = useAddress();
  const [place, folder, search] = [placeOf(query), query.get("path") ?? "", searchOf(query)];
  const work = useOwnWork(place);
  const addressIn = (other: Place) => pages.browse(project.name, other, { path: folder, ...search });
  const actions = (
    <>
      <PlacePicker place={place} onChange={(other) => navigate(addressIn(other))} />
      {hasRole(project, "designer") && !isPast(place) && (
        <DialogButton
          look={work ? undefined : "primary"}
          icon={Upload}
          dialog={(close) => <NewFileDialog {...{ place, folder, close }} own={work !== undefined} />}
        >
          Upload a file
        </DialogButton>
      )}
    </>
  );
  return (
    <Page
      title={search ? "Search" : fileName(folder) || "Browse"}
      trail={(folder || search) && <FolderTrail place={place} folder={search ? "" : folderOf(folder)} />}
      actions={actions}
    >
      {work && <WorkBar work={work} addressIn={addressIn} />}
      {isPast(place) && <PastNotice place={place} now={addressIn(publicPlace)} />}
      <SearchForm
        search={search}
        onSearch={(wanted) => navigate(pages.browse(project.name, place, { path: folder, ...wanted }))}
      />
      <Card>
        <Entries place={place} folder={folder} search={search} />
      </Card>
    </Page>
  );
}
