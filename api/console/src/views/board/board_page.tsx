import type { JSX } from "preact";
import { GitCommitHorizontal, Network, Plus } from "lucide-preact";
import { hasRole, useProject } from "../../core/context";
import { useAll, useGet } from "../../core/loading";
import type { BoardEntry, Commit, List } from "../../core/types";
import { pages } from "../../core/url";
import { Avatar, When } from "../../ui/badges";
import { DialogButton } from "../../ui/forms";
import { Card, Page } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { BeginGroupDialog, BeginWorkDialog } from "./team_dialogs";
import { TransactionTree } from "./tree";
import "./board.css";

function Totals({ board }: { board: BoardEntry[] }): JSX.Element {
  const sum = (count: (entry: BoardEntry) => number) =>
    board.reduce((total, entry) => total + count(entry), 0);
  const totals: [string, number][] = [
    [
      "People at work",
      new Set(board.filter((entry) => entry.kind !== "group").map((entry) => entry.owner)).size,
    ],
    ["Locks", sum((entry) => entry.locks)],
    ["Changes not checked in", sum((entry) => entry.changes)],
    ["Loans", sum((entry) => entry.loans.filter((loan) => loan.holder === entry.id).length)],
    ["Waiting", sum((entry) => (entry.waiting ? 1 : 0))],
  ];
  return (
    <dl class="card totals">
      {totals.map(([name, count]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{count.toLocaleString()}</dd>
        </div>
      ))}
    </dl>
  );
}

function RecentCommits(): JSX.Element {
  const project = useProject();
  return (
    <Card title="Reached public">
      <Loaded of={useGet<List<Commit>>(`${project.route}/commits?limit=8`)}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon={GitCommitHorizontal} title="No commits yet" />
          ) : (
            <ul class="list">
              {items.map(({ commit, author, message, time }) => (
                <li key={commit}>
                  <Avatar name={author} />
                  <div class="grow">
                    <a href={pages.browse(project.name, { workspace: "public", at: commit })}>
                      {message || "No message"}
                    </a>
                    <div>
                      <small>
                        Commit {commit} by {author}, <When time={time} />
                      </small>
                    </div>
                  </div>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}

export function BoardPage(): JSX.Element {
  const project = useProject();
  const actions = (
    <>
      {hasRole(project, "designer") && (
        <DialogButton dialog={(close) => <BeginWorkDialog close={close} />}>Begin my own work</DialogButton>
      )}
      {hasRole(project, "lead") && (
        <DialogButton look="primary" icon={Plus} dialog={(close) => <BeginGroupDialog close={close} />}>
          Begin a group
        </DialogButton>
      )}
    </>
  );
  return (
    <Page title="Team board" subtitle={`Who is working on what in ${project.name}`} actions={actions}>
      <Loaded of={useAll<BoardEntry>(`${project.route}/board`)}>
        {(board) => (
          <>
            <Totals board={board} />
            <div class="columns">
              <Card title="Work in progress">
                {board.length > 0 ? (
                  <TransactionTree board={board} parent={null} />
                ) : (
                  <Empty icon={Network} title="Nobody is at work">
                    Groups and their members appear here as soon as they begin.
                  </Empty>
                )}
              </Card>
              <RecentCommits />
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}
