import { Fragment, type JSX } from "preact";
import { useProject } from "../../core/context";
import { byteSize } from "../../core/format";
import type { Version } from "../../core/types";
import { pages } from "../../core/url";
import { Badge, Person, When } from "../../ui/badges";
import { Card } from "../../ui/layout";
import { flatten, isFromClient } from "./attributes";
import { Bounded, Clipped } from "./bounded";
import type { Subject } from "./subject";

export function StatusBadge({ of }: { of: Version }): JSX.Element {
  if (of.deleted) return <Badge tone="bad">deleted</Badge>;
  if (of.held_as) return <Badge tone="info">{of.held_as === "copy" ? "a copy" : "on loan"}</Badge>;
  if (of.status === "discarded" || of.status === "removed") return <Badge tone="bad">{of.status}</Badge>;
  if (of.commit !== null) return <Badge tone="good">public</Badge>;
  if (of.status === "released") return <Badge tone="info">released</Badge>;
  return <Badge tone="accent">{of.message === null ? "not checked in" : "in a group"}</Badge>;
}

function AttributeList({ pairs }: { pairs: [string, string][] }): JSX.Element {
  return (
    <Bounded items={pairs} step={50}>
      {(some) => (
        <dl class="facts attributes">
          {some.map(([name, text]) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>
                <Clipped text={text} />
              </dd>
            </Fragment>
          ))}
        </dl>
      )}
    </Bounded>
  );
}

export function Attributes({ of }: { of: Version }): JSX.Element {
  const all = flatten(of.attributes);
  const [found, given] = [all.filter(isFromClient), all.filter((pair) => !isFromClient(pair))];
  return (
    <Card title="Attributes">
      {given.length > 0 ? <AttributeList pairs={given} /> : <p class="padded muted">None were given.</p>}
      {found.length > 0 && (
        <details class="from-client">
          <summary>What the client last read in the file</summary>
          <AttributeList pairs={found} />
        </details>
      )}
    </Card>
  );
}

export function About({ shown }: Subject): JSX.Element {
  const { name } = useProject();
  return (
    <div class="stack">
      <Card title={`Version ${shown.version}`}>
        <dl class="facts">
          <dt>By</dt>
          <dd>
            <Person name={shown.author} />
          </dd>
          <dt>Saved</dt>
          <dd>
            <When time={shown.created} />
          </dd>
          {shown.message && (
            <>
              <dt>Message</dt>
              <dd>
                <Clipped text={shown.message} />
              </dd>
            </>
          )}
          <dt>Made in</dt>
          <dd>
            <p>
              <a href={pages.transaction(name, shown.transaction)}>transaction {shown.transaction}</a>
            </p>
          </dd>
          {shown.content && (
            <>
              <dt>Size</dt>
              <dd>{byteSize(shown.content.size)}</dd>
              <dt>SHA-256</dt>
              <dd class="mono hash">{shown.content.sha256}</dd>
            </>
          )}
        </dl>
      </Card>
      <Attributes of={shown} />
    </div>
  );
}
