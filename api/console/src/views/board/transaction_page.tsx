import type { JSX } from "preact";
import {
  ArrowUpToLine,
  Check,
  CircleCheck,
  CircleOff,
  FolderOpen,
  Plus,
  Settings2,
  Users,
} from "lucide-preact";
import { api, readAll } from "../../core/api";
import { transactionRoute, useProject, useUser } from "../../core/context";
import { titleOf } from "../../core/format";
import { useLoad } from "../../core/loading";
import type { BoardEntry, Transaction } from "../../core/types";
import { pages, withQuery } from "../../core/url";
import { Badge, Person, When } from "../../ui/badges";
import { DialogButton } from "../../ui/forms";
import { Card, Page } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { PolicyCard } from "../review/policy";
import { ProposalsOf } from "../review/proposal_list";
import { ProposeButton } from "../review/propose";
import { Savepoints } from "../undoing/savepoints";
import { AbortDialog, CheckInDialog, CommitDialog } from "./ending_dialogs";
import { Changes, Locks } from "./holdings";
import { Regrouping } from "./regrouping";
import { BeginGroupDialog, BeginWorkDialog, SettingsDialog } from "./team_dialogs";
import { Ties, TransactionTree } from "./tree";

interface Active {
  entry: BoardEntry;
  board: BoardEntry[];
}

const stateTones = { active: "accent", committed: "good", aborted: "bad" } as const;

function Actions({ entry, board }: Active): JSX.Element {
  const project = useProject();
  const own = entry.owner === useUser().name;
  return (
    <>
      {entry.readable && (
        <a class="button" href={pages.browse(project.name, { workspace: entry.id })}>
          <FolderOpen size={15} aria-hidden />
          Browse
        </a>
      )}
      {entry.may_abort && (
        <DialogButton look="danger" dialog={(close) => <AbortDialog {...{ entry, board, close }} />}>
          Abort
        </DialogButton>
      )}
      {own && <ProposeButton entry={entry} />}
      {own && entry.kind !== "short" && (
        <DialogButton icon={ArrowUpToLine} dialog={(close) => <CheckInDialog {...{ entry, board, close }} />}>
          Check in
        </DialogButton>
      )}
      {own && (
        <DialogButton
          look="primary"
          icon={Check}
          dialog={(close) => <CommitDialog {...{ entry, board, close }} />}
        >
          Commit
        </DialogButton>
      )}
    </>
  );
}

function Children({ entry, board }: Active): JSX.Element {
  const { name } = useUser();
  const actions = (
    <>
      {[entry.owner, ...entry.members].includes(name) && (
        <DialogButton
          look="quiet"
          icon={Plus}
          dialog={(close) => <BeginWorkDialog parent={entry} close={close} />}
        >
          My work
        </DialogButton>
      )}
      {entry.owner === name && (
        <DialogButton
          look="quiet"
          icon={Plus}
          dialog={(close) => <BeginGroupDialog parent={entry} close={close} />}
        >
          Subgroup
        </DialogButton>
      )}
    </>
  );
  return (
    <Card title="In this group" actions={actions}>
      {board.some((other) => other.parent === entry.id) ? (
        <TransactionTree board={board} parent={entry.id} />
      ) : (
        <Empty icon={Users} title="Nobody is at work in it">
          Members begin here, or with <code>tranca begin --in {entry.id}</code>.
        </Empty>
      )}
    </Card>
  );
}

function About({ of, entry }: { of: Transaction; entry?: BoardEntry }): JSX.Element {
  const project = useProject();
  const editable = useUser().name === of.owner && entry;
  const group = of.kind === "group";
  return (
    <Card
      title="About"
      actions={
        editable && (
          <DialogButton
            look="quiet"
            icon={Settings2}
            dialog={(close) => <SettingsDialog of={of} close={close} />}
          >
            Settings
          </DialogButton>
        )
      }
    >
      <dl class="facts">
        <dt>{group ? "Lead" : "Owner"}</dt>
        <dd>
          <Person name={of.owner} />
        </dd>
        {group && (
          <>
            <dt>Members</dt>
            <dd class="row">
              {of.members.length > 0 ? of.members.map((name) => <Person key={name} name={name} />) : "none"}
            </dd>
            <dt>Permits inside</dt>
            <dd>{of.permits_inside.join(", ") || "nothing"}</dd>
          </>
        )}
        <dt>Permits</dt>
        <dd>{of.permits.join(", ") || "nothing"}</dd>
        {group && entry && (
          <>
            <dt>Ended in it</dt>
            <dd>
              {entry.committed_children} committed, {entry.aborted_children} aborted
            </dd>
          </>
        )}
        <dt>History</dt>
        <dd>
          <p>
            <a href={withQuery(pages.section(project.name, "log"), { transaction: of.id })}>In the log</a>
          </p>
        </dd>
      </dl>
    </Card>
  );
}

function Ended({ of }: { of: Transaction }): JSX.Element {
  const { name } = useProject();
  const recovery = withQuery(pages.section(name, "recovery"), { w: of.id });
  return (
    <Card>
      <Empty
        icon={of.state === "committed" ? CircleCheck : CircleOff}
        title={`This transaction was ${of.joined_into ? "joined into another" : of.state}`}
      >
        It ended <When time={of.ended ?? of.began} />.{" "}
        {of.joined_into && (
          <a href={pages.transaction(name, of.joined_into)}>Its work goes on in {of.joined_into}.</a>
        )}
        {of.state === "aborted" && <a href={recovery}>Recover its discarded work.</a>}
      </Empty>
    </Card>
  );
}

function Details({ of, board }: { of: Transaction; board: BoardEntry[] }): JSX.Element {
  const project = useProject();
  const entry = board.find((each) => each.id === of.id);
  const own = useUser().name === of.owner;
  const lasting = own && of.kind !== "short";
  const above: BoardEntry[] = [];
  for (let id = of.parent, parent; (parent = board.find((each) => each.id === id)); id = parent.parent)
    above.unshift(parent);
  const trail = (
    <>
      <a href={pages.board(project.name)}>Team board</a>
      {above.map((group) => (
        <a key={group.id} href={pages.transaction(project.name, group.id)}>
          {titleOf(group)}
        </a>
      ))}
    </>
  );
  const subtitle = (
    <>
      <Badge tone={stateTones[of.state]}>{of.joined_into ? "joined" : of.state}</Badge>
      <span>
        {of.kind} transaction {of.id}, began <When time={of.began} />
      </span>
    </>
  );
  return (
    <Page
      title={titleOf(of)}
      trail={trail}
      subtitle={subtitle}
      actions={entry && <Actions entry={entry} board={board} />}
    >
      <div class="columns">
        {entry ? (
          <div class="stack">
            {(entry.waiting || entry.loans.length > 0) && (
              <Card title="Waits and loans">
                <div class="padded ties">
                  <Ties entry={entry} board={board} />
                </div>
              </Card>
            )}
            {of.kind === "group" && <Children entry={entry} board={board} />}
            <ProposalsOf transaction={of.id} />
            <Changes entry={entry} actions={lasting && <Regrouping entry={entry} board={board} />} />
            <Locks entry={entry} />
          </div>
        ) : (
          <Ended of={of} />
        )}
        <div class="stack">
          <About of={of} entry={entry} />
          {entry && lasting && of.kind !== "group" && <Savepoints entry={entry} />}
          {entry && of.kind === "group" && <PolicyCard workspace={of.id} editable={own} />}
        </div>
      </div>
    </Page>
  );
}

export function TransactionPage({ id }: { id: string }): JSX.Element {
  const project = useProject();
  const loading = useLoad(id, async (signal) => {
    const board = await readAll<BoardEntry>(`${project.route}/board`, signal);
    return {
      board,
      of:
        board.find((entry) => entry.id === id) ??
        (await api.get<Transaction>(transactionRoute(project, id), signal)),
    };
  });
  return <Loaded of={loading}>{(data) => <Details {...data} />}</Loaded>;
}
