import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { GitCompare } from "lucide-preact";
import { useProject } from "../../../core/context";
import { useGet } from "../../../core/loading";
import { navigate, useAddress } from "../../../core/router";
import type { Version } from "../../../core/types";
import { pages, type Place } from "../../../core/url";
import { useKeptFocus } from "../../../ui/address_controls";
import { Person, When } from "../../../ui/badges";
import { Card } from "../../../ui/layout";
import { Empty, Loaded } from "../../../ui/states";
import { StatusBadge } from "../about";
import { useHistory } from "../history";
import { kindOf } from "../preview/kinds";
import { Content, useKind } from "../preview/preview";
import { versionRoute, type Subject } from "../subject";
import { Facts } from "./facts";
import { TextDifference } from "./text_difference";

interface Chooser {
  recent: Version[];
  choose: (change: { a: number } | { b: number }) => void;
}

function Heading({
  side,
  version,
  recent,
  choose,
}: Chooser & { side: "a" | "b"; version: Version }): JSX.Element {
  const options = recent.some((each) => each.version === version.version) ? recent : [...recent, version];
  return (
    <div class="side-head">
      <select
        ref={useKeptFocus<HTMLSelectElement>(`Version ${side}`)}
        aria-label={side === "a" ? "Left version" : "Right version"}
        value={version.version}
        onChange={({ currentTarget: { value } }) =>
          choose(side === "a" ? { a: Number(value) } : { b: Number(value) })
        }
      >
        {options.map((each) => (
          <option key={each.version} value={each.version}>
            {`Version ${each.version}${each.message ? `: ${each.message.slice(0, 60)}` : ""}`}
          </option>
        ))}
      </select>
      <div class="subtitle">
        <Person name={version.author} />
        <When time={version.created} />
        <StatusBadge of={version} />
      </div>
    </div>
  );
}

function SideBySide({
  place,
  a,
  b,
  ...chooser
}: Chooser & { place: Place; a: Version; b: Version }): JSX.Element {
  const { kind, buttons } = useKind(b.path);
  const link = useRef({});
  return (
    <>
      <Card title="Side by side" actions={buttons}>
        <div class="sides">
          <Heading side="a" version={a} {...chooser} />
          <Heading side="b" version={b} {...chooser} />
        </div>
        {kind === "text" && !b.dataset ? (
          <TextDifference place={place} a={a} b={b} />
        ) : (
          <div class="sides">
            {[a, b].map((version, index) => (
              <div key={index}>
                <Content place={place} version={version} kind={kindOf(version.path)} link={link.current} />
              </div>
            ))}
          </div>
        )}
      </Card>
      <Facts place={place} a={a} b={b} />
    </>
  );
}

function Chosen({ a, b, ...subject }: Subject & { a: number; b: number }): JSX.Element {
  const { place, latest } = subject;
  const project = useProject();
  const as = useAddress().query.get("as");
  const first = useGet<Version>(versionRoute(project, place, { ...latest, version: a }));
  const second = useGet<Version>(versionRoute(project, place, { ...latest, version: b }));
  const chooser: Chooser = {
    recent: useHistory(subject).data?.items ?? [],
    choose: (change) =>
      navigate(pages.object(project.name, place, latest.object, "compare", { a, b, as, ...change })),
  };
  return (
    <Loaded of={first}>
      {(left) => (
        <Loaded of={second}>{(right) => <SideBySide place={place} a={left} b={right} {...chooser} />}</Loaded>
      )}
    </Loaded>
  );
}

export function Compare(subject: Subject): JSX.Element {
  const { previous, version, next } = subject.shown;
  const { query } = useAddress();
  const a = Number(query.get("a")) || (previous ?? version);
  const b = Number(query.get("b")) || (previous === null ? next : version);
  if (b !== null) return <Chosen {...subject} a={a} b={b} />;
  return (
    <Card>
      <Empty icon={GitCompare} title="It has only one version here" />
    </Card>
  );
}
