import type { JSX } from "preact";
import { Box, Boxes, Download, File, FileImage, type LucideIcon, Map as MapIcon } from "lucide-preact";
import { useProject } from "../../core/context";
import { fileName } from "../../core/format";
import type { Version } from "../../core/types";
import { pages, type Place } from "../../core/url";
import { kindOf } from "./preview/kinds";
import { versionRoute } from "./subject";
import { rememberBase } from "./work/base";

interface Linked {
  object: string;
  path: string;
  components: unknown[];
  dataset?: true;
}

function iconOf({ path, components, dataset }: Linked): LucideIcon {
  if (dataset) return MapIcon;
  if (components.length > 0) return Boxes;
  return { model: Box, image: FileImage, text: File }[kindOf(path)];
}

/** Leads to the object's page, at `version` if one is given. */
export function ObjectLink(props: {
  to: Linked;
  place: Place;
  label?: string;
  version?: number;
}): JSX.Element {
  const { to, place, label = to.path, version } = props;
  const Icon = iconOf(to);
  const href = pages.object(useProject().name, place, to.object, "preview", { v: version });
  return (
    <a class="file-link" href={href} title={to.path}>
      <Icon size={16} aria-hidden />
      <span>{label}</span>
    </a>
  );
}

/** With `quiet`, only an icon. */
export function DownloadLink(props: { of: Version; place: Place; quiet?: boolean }): JSX.Element | null {
  const { of, place, quiet } = props;
  const project = useProject();
  if (!of.content) return null;
  return (
    <a
      class={quiet ? "button quiet" : "button"}
      href={`/v1${versionRoute(project, place, of, "/content")}`}
      download={fileName(of.path)}
      aria-label={quiet ? `Download version ${of.version} of ${of.path}` : undefined}
      onClick={() => rememberBase(project, of)}
    >
      <Download size={15} aria-hidden />
      {!quiet && "Download"}
    </a>
  );
}

/** The links of a breadcrumb, from the root down to `folder`. */
export function FolderTrail({ place, folder }: { place: Place; folder: string }): JSX.Element {
  const { name } = useProject();
  const segments = folder.split("/").filter(Boolean);
  return (
    <>
      <a href={pages.browse(name, place)}>{name}</a>
      {segments.map((segment, index) => (
        <a key={index} href={pages.browse(name, place, { path: segments.slice(0, index + 1).join("/") })}>
          {segment}
        </a>
      ))}
    </>
  );
}
