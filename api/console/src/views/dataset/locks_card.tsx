import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { LockOpen } from "lucide-preact";
import { useProject, useUser } from "../../core/context";
import { counted, titleOf } from "../../core/format";
import type { Loading } from "../../core/loading";
import type { List, Lock } from "../../core/types";
import { pages } from "../../core/url";
import { When } from "../../ui/badges";
import { Card } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { ReleaseDialog } from "./lock_dialogs";
import { viewOf } from "./map/boxes";
import { ownerColour } from "./map/shapes";
import { sceneWith } from "./scene";

const rowsAtOnce = 30;

/** A lock, or all of one transaction's locks on single features. */
interface Row {
  lock: Lock;
  features: number;
}

function rowsOf(locks: Lock[], user: string): Row[] {
  const rows = new Map<unknown, Row>();
  for (const lock of locks) {
    const key = lock.feature === undefined ? lock : `${lock.transaction} ${lock.mode}`;
    rows.set(key, { lock, features: (rows.get(key)?.features ?? 0) + Number(lock.feature !== undefined) });
  }
  const rank = ({ lock }: Row) => (lock.owner === user ? "" : lock.owner);
  return [...rows.values()].sort((a, b) => rank(a).localeCompare(rank(b)));
}

function Holding({ lock, features }: Row): JSX.Element {
  if (features > 1) return <>{counted(features, "feature")}</>;
  if (features === 1) return <a href={sceneWith({ feature: lock.feature })}>feature {lock.feature}</a>;
  if (!lock.bbox) return <>the whole {lock.layer === undefined ? "dataset" : "layer"}</>;
  return (
    <a href={sceneWith({ bbox: viewOf(lock.bbox, 0.3).join() })} title={`Zoom to ${lock.bbox.join(", ")}`}>
      an area
    </a>
  );
}

function LockRow({ row, release }: { row: Row; release?: () => void }): JSX.Element {
  const { owner, mode, transaction, title, since, permits, bbox } = row.lock;
  return (
    <li>
      <span class={`swatch ${mode} ${bbox ? "" : "solid"}`} style={{ "--owner": ownerColour(owner) }} />
      <div class="grow">
        <p>
          <span class="strong">{owner}</span> {mode === "read" ? "reads" : "edits"} <Holding {...row} />
        </p>
        <small>
          <a href={pages.transaction(useProject().name, transaction)}>
            {titleOf({ id: transaction, title })}
          </a>
          {" · "}
          <When time={since} />
          {permits.length > 0 && ` · permits ${permits.join(", ")}`}
        </small>
      </div>
      {release && (
        <button class="quiet" onClick={release}>
          Release
        </button>
      )}
    </li>
  );
}

/** The legend of the map's areas. `locks` are those of `loading` that concern the layer. */
export function LocksCard({ loading, locks }: { loading: Loading<List<Lock>>; locks: Lock[] }): JSX.Element {
  const { name } = useUser();
  const [shown, setShown] = useState(rowsAtOnce);
  const [releasing, setReleasing] = useState<Lock>();
  const rows = rowsOf(locks, name);
  const releaseOf = (lock: Lock) => (lock.bbox && lock.owner === name ? () => setReleasing(lock) : undefined);
  return (
    <Card title="Locks">
      <Loaded of={loading}>
        {({ items, next }) => (
          <>
            {rows.length === 0 && !next && <Empty icon={LockOpen} title="Nothing is locked in this layer" />}
            <ul class="list">
              {rows.slice(0, shown).map((row, index) => (
                <LockRow key={index} row={row} release={releaseOf(row.lock)} />
              ))}
            </ul>
            {rows.length > shown && (
              <div class="more">
                <button onClick={() => setShown(shown + rowsAtOnce)}>Show more</button>
              </div>
            )}
            {next && (
              <p class="notice warn">The dataset has more than the {counted(items.length, "lock")} read.</p>
            )}
          </>
        )}
      </Loaded>
      {releasing && <ReleaseDialog area={releasing} locks={locks} close={() => setReleasing(undefined)} />}
    </Card>
  );
}
