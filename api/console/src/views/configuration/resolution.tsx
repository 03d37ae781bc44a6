import type { JSX } from "preact";
import { useProject } from "../../core/context";
import { useAll } from "../../core/loading";
import { navigate, useAddress } from "../../core/router";
import { pages, withQuery } from "../../core/url";
import { Badge } from "../../ui/badges";
import type { Decision, Environment, Source } from "./records";

/** The environment in which the address asks to resolve a tree. */
export function useEnvironment(): string | undefined {
  return useAddress().query.get("environment") || undefined;
}

export function EnvironmentPicker(): JSX.Element | null {
  const { query } = useAddress();
  const chosen = useEnvironment();
  const names = useAll<Environment>(`${useProject().route}/environments`).data?.map(({ name }) => name) ?? [];
  if (chosen && !names.includes(chosen)) names.push(chosen);
  const choose = (environment: string) =>
    navigate(withQuery(location.pathname, { ...Object.fromEntries(query), environment }));
  return names.length === 0 ? null : (
    <select
      aria-label="Environment"
      value={chosen ?? ""}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      <option value="">No environment</option>
      {names.map((name) => (
        <option key={name} value={name}>{`Environment ${name}`}</option>
      ))}
    </select>
  );
}

export function SourceLink({ source }: { source: Source }): JSX.Element {
  const { name } = useProject();
  return "baseline" in source ? (
    <a href={pages.baseline(name, source.baseline)}>baseline {source.baseline}</a>
  ) : (
    <a href={pages.environment(name, source.environment)}>environment {source.environment}</a>
  );
}

const labels = {
  direct: "direct entry",
  indirect: "indirect entry",
  baseline: "baseline",
  default: "default",
  pin: "pin",
  root: "root",
};

export function DecidedBy({
  decision: { kind, environment, baseline, target, via },
}: {
  decision: Decision;
}): JSX.Element {
  const { name } = useProject();
  const through = via.filter((step) => step !== environment);
  return (
    <>
      <Badge tone={kind === "default" ? "plain" : "accent"}>{labels[kind]}</Badge>{" "}
      {baseline && <a href={pages.baseline(name, baseline)}>{baseline}</a>}{" "}
      {environment && (
        <>
          {baseline ? "in" : "of"} <a href={pages.environment(name, environment)}>{environment}</a>
        </>
      )}{" "}
      {target && (
        <small>
          as in <a href={pages.environment(name, target)}>{target}</a>
        </small>
      )}{" "}
      {through.length > 0 && <small>through {through.join(" → ")}</small>}
    </>
  );
}
