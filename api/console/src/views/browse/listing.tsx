import type { JSX } from "preact";
import { Folder, Map as MapIcon } from "lucide-preact";
import { useProject } from "../../core/context";
import { byteSize, fileName } from "../../core/format";
import type { Lock, Version } from "../../core/types";
import { pages, type Place } from "../../core/url";
import { Person, When } from "../../ui/badges";
import { Table } from "../../ui/layout";
import { StatusBadge } from "../object/about";
import { DownloadLink, ObjectLink } from "../object/links";
import { LockBadges, useLocks } from "../object/locks";

export type Entry = { folder: string } | Version;

function FolderRow({ folder, place }: { folder: string; place: Place }): JSX.Element {
  return (
    <tr>
      <td colSpan={7}>
        <a class="file-link folder" href={pages.browse(useProject().name, place, { path: folder })}>
          <Folder size={16} aria-hidden />
          <span>{fileName(folder)}</span>
        </a>
      </td>
    </tr>
  );
}

function FileRow(props: { file: Version; place: Place; label: string; locks?: Lock[] }): JSX.Element {
  const { file, place, label, locks } = props;
  const map = pages.map(useProject().name, place, file.object);
  return (
    <tr>
      <td>
        <ObjectLink to={file} place={place} label={label} />
      </td>
      <td>
        <LockBadges locks={locks} />
      </td>
      <td>
        {file.version} {file.commit === null && <StatusBadge of={file} />}
      </td>
      <td class="muted">{file.dataset ? "dataset" : file.content && byteSize(file.content.size)}</td>
      <td>
        <Person name={file.author} />
      </td>
      <td class="muted">
        <When time={file.created} />
      </td>
      <td class="end">
        {file.dataset && (
          <a class="button quiet" href={map} aria-label={`Map of ${file.path}`}>
            <MapIcon size={15} aria-hidden />
            Map
          </a>
        )}
        <DownloadLink of={file} place={place} quiet />
      </td>
    </tr>
  );
}

/** Folders come first. The results of a search are named by their whole path. */
export function Listing(props: { entries: Entry[]; place: Place; searched: boolean }): JSX.Element {
  const { entries, place, searched } = props;
  const files = entries.filter((entry) => "object" in entry);
  const locks = useLocks(
    place,
    files.map((file) => file.object),
  );
  return (
    <div class="listing">
      <Table head={[searched ? "Path" : "Name", "Locks", "Version", "Size", "By", "Saved", ""]}>
        {entries.map(
          (entry) => "folder" in entry && <FolderRow key={entry.folder} {...entry} place={place} />,
        )}
        {files.map((file) => (
          <FileRow
            key={file.object}
            file={file}
            place={place}
            label={searched ? file.path : fileName(file.path)}
            locks={locks?.get(file.object)}
          />
        ))}
      </Table>
    </div>
  );
}
