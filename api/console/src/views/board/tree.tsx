import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ArrowLeftRight, Eye, Hourglass, Lock, PencilLine, Users } from "lucide-preact";
import { useProject } from "../../core/context";
import { counted, regionText, titleOf } from "../../core/format";
import type { BoardEntry } from "../../core/types";
import { pages } from "../../core/url";
import { Avatar, Badge, When } from "../../ui/badges";

const siblingsShown = 50;

/** Whom a transaction waits for, and what it has lent and borrowed. */
export function Ties({ entry, board }: { entry: BoardEntry; board: BoardEntry[] }): JSX.Element {
  const project = useProject();
  const owner = (id: string) => (
    <a href={pages.transaction(project.name, id)}>{board.find((other) => other.id === id)?.owner ?? id}</a>
  );
  return (
    <>
      {entry.waiting?.waiting_for.map((lock) => (
        <p key={lock.transaction} class="tie bad">
          <Hourglass size={14} aria-hidden />
          <span>
            Waits {lock.queued ? "behind" : "for"} {owner(lock.transaction)}, who{" "}
            {lock.queued ? "asked first for" : "holds"} {lock.path}
          </span>
        </p>
      ))}
      {entry.loans.map((loan) => (
        <p key={loan.id} class="tie info">
          <ArrowLeftRight size={14} aria-hidden />
          <span>
            {loan.holder === entry.id ? "Lent" : "Borrowed"} {loan.regions && "part of "}
            {loan.paths[0]}
            {loan.paths.length > 1 && ` and ${loan.paths.length - 1} more`}{" "}
            {loan.holder === entry.id ? <>to {owner(loan.borrower)}</> : <>from {owner(loan.holder)}</>}, due{" "}
            <When time={loan.expires} />
          </span>
        </p>
      ))}
    </>
  );
}

function Summary({ entry, board }: { entry: BoardEntry; board: BoardEntry[] }): JSX.Element {
  const group = entry.kind === "group";
  return (
    <div class="work">
      {group ? (
        <span class="group-mark">
          <Users size={15} aria-hidden />
        </span>
      ) : (
        <Avatar name={entry.owner} />
      )}
      <div class="grow">
        <div class="row">
          <a class="strong" href={pages.transaction(useProject().name, entry.id)}>
            {titleOf(entry)}
          </a>
          <small class="grow">
            {group ? `led by ${entry.owner}` : entry.owner}
            {!group && entry.kind !== "user" && `, ${entry.kind}`} · began <When time={entry.began} />
          </small>
          {entry.changes > 0 && (
            <Badge tone="accent" icon={PencilLine} title="Not yet checked in">
              {counted(entry.changes, "change")}
            </Badge>
          )}
          {group && (
            <span class="faces">
              {entry.members.slice(0, 6).map((name) => (
                <Avatar key={name} name={name} />
              ))}
            </span>
          )}
        </div>
        {entry.locks > 0 && (
          <div class="row held">
            {entry.held.map((lock, index) => (
              <Badge
                key={index}
                tone={lock.mode === "derive" ? "warn" : "info"}
                icon={lock.mode === "derive" ? Lock : Eye}
                title={`Locked for ${lock.mode}`}
              >
                {lock.path}
                {lock.layer !== undefined && `: ${regionText(lock)}`}
              </Badge>
            ))}
            {entry.locks > entry.held.length && (
              <small>and {counted(entry.locks - entry.held.length, "more lock")}</small>
            )}
          </div>
        )}
        <Ties entry={entry} board={board} />
      </div>
    </div>
  );
}

/** The active transactions below `parent`, nested as their workspaces are. */
export function TransactionTree({
  board,
  parent,
}: {
  board: BoardEntry[];
  parent: string | null;
}): JSX.Element | null {
  const [shown, setShown] = useState(siblingsShown);
  const children = board.filter((entry) => entry.parent === parent);
  if (children.length === 0) return null;
  return (
    <ul class="work-tree">
      {children.slice(0, shown).map((entry) => (
        <li key={entry.id}>
          <Summary entry={entry} board={board} />
          {entry.kind === "group" && <TransactionTree board={board} parent={entry.id} />}
        </li>
      ))}
      {children.length > shown && (
        <li class="work">
          <button onClick={() => setShown(shown + siblingsShown)}>Show more of {children.length}</button>
        </li>
      )}
    </ul>
  );
}
