import type { JSX } from "preact";
import { Boxes, FolderOpen } from "lucide-preact";
import { hasRole, useProject } from "../../core/context";
import { useAll, useGet } from "../../core/loading";
import { navigate, useAddress } from "../../core/router";
import type { Baseline } from "../../core/types";
import { pages, path } from "../../core/url";
import { Person, When } from "../../ui/badges";
import { Page } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { scopeOf } from "./baselines_page";
import { BaselineComparison } from "./comparison";
import { DeleteButton } from "./delete_button";

function Actions({ name, object }: Baseline): JSX.Element {
  const project = useProject();
  const place = { workspace: "public", baseline: name };
  return (
    <>
      {hasRole(project, "admin") && (
        <DeleteButton kind="baseline" name={name}>
          It will no longer protect its versions from removal, and its name cannot be used again.
        </DeleteButton>
      )}
      {object && (
        <a class="button" href={pages.object(project.name, place, object, "structure")}>
          <Boxes size={15} aria-hidden />
          Structure
        </a>
      )}
      <a class="button primary" href={pages.browse(project.name, place)}>
        <FolderOpen size={15} aria-hidden />
        Browse
      </a>
    </>
  );
}

function Details({ baseline }: { baseline: Baseline }): JSX.Element {
  const project = useProject();
  const { name, description, commit, author, created } = baseline;
  const to = useAddress().query.get("to") || undefined;
  const others = useAll<Baseline>(`${project.route}/baselines`).data?.map((other) => other.name) ?? [];
  const subtitle = (
    <>
      <span>
        Of {scopeOf(baseline)}, at commit {commit}
      </span>
      <Person name={author} />
      <When time={created} />
    </>
  );
  return (
    <Page
      title={name}
      trail={<a href={pages.section(project.name, "baselines")}>Baselines</a>}
      subtitle={subtitle}
      actions={<Actions {...baseline} />}
    >
      {description && <p>{description}</p>}
      <label class="row">
        Compare with
        <select
          value={to ?? ""}
          onChange={({ currentTarget }) =>
            navigate(pages.baseline(project.name, name, { to: currentTarget.value }))
          }
        >
          <option value="">Public, as it is now</option>
          {[...new Set([...others, to])]
            .filter((other) => other && other !== name)
            .map((other) => (
              <option key={other} value={other}>{`Baseline ${other}`}</option>
            ))}
        </select>
      </label>
      <BaselineComparison from={name} to={to} />
    </Page>
  );
}

export function BaselinePage({ name }: { name: string }): JSX.Element {
  const loading = useGet<Baseline>(useProject().route + path`/baselines/${name}`);
  return <Loaded of={loading}>{(baseline) => <Details baseline={baseline} />}</Loaded>;
}
