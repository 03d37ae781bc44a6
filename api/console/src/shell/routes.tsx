import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Compass } from "lucide-preact";
import { api } from "../core/api";
import { ProjectContext, PulseContext } from "../core/context";
import { useLive } from "../core/live";
import { useLoad } from "../core/loading";
import { useAddress } from "../core/router";
import type { Project } from "../core/types";
import { path } from "../core/url";
import { Page } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";
import { AccountPage } from "../views/account/account_page";
import { LogPage } from "../views/admin/log_page";
import { MembersPage } from "../views/admin/members";
import { RecoveryPage } from "../views/admin/recovery_page";
import { ServerProjectsPage } from "../views/admin/server_projects_page";
import { UsersPage } from "../views/admin/users_page";
import { AuditPage } from "../views/audit/audit_page";
import { BoardPage } from "../views/board/board_page";
import { TransactionPage } from "../views/board/transaction_page";
import { BaselinePage } from "../views/configuration/baseline_page";
import { BaselinesPage } from "../views/configuration/baselines_page";
import { EnvironmentPage } from "../views/configuration/environment_page";
import { EnvironmentsPage } from "../views/configuration/environments_page";
import { DatasetPage } from "../views/dataset/dataset_page";
import { InboxPage } from "../views/inbox/inbox_page";
import { BrowsePage } from "../views/browse/browse_page";
import { ObjectPage } from "../views/object/object_page";
import { ProposalPage } from "../views/review/proposal_page";
import { ReviewsPage } from "../views/review/reviews_page";
import { Frame } from "./frame";
import { ProjectsPage } from "./projects_page";

/** Pages by the segment after /p/{project}. Each gets the segments that follow. */
const projectPages = new Map<string, (rest: string[]) => JSX.Element>([
  ["", () => <BoardPage />],
  ["map", ([object = ""]) => <DatasetPage key={object} object={object} />],
  ["inbox", () => <InboxPage />],
  ["reviews", ([id]) => (id ? <ProposalPage key={id} id={id} /> : <ReviewsPage />)],
  ["baselines", ([name]) => (name ? <BaselinePage key={name} name={name} /> : <BaselinesPage />)],
  ["environments", ([name]) => (name ? <EnvironmentPage key={name} name={name} /> : <EnvironmentsPage />)],
  ["audit", () => <AuditPage />],
  ["log", () => <LogPage />],
  ["recovery", () => <RecoveryPage />],
  ["members", () => <MembersPage />],
  ["browse", () => <BrowsePage />],
  ["o", ([id = "", tab = "preview"]) => <ObjectPage key={id} id={id} tab={tab} />],
  ["t", ([id = ""]) => <TransactionPage key={id} id={id} />],
]);

/** Pages outside a project, by their whole path. */
const serverPages = new Map<string, () => JSX.Element>([
  ["", () => <ProjectsPage />],
  ["account", () => <AccountPage />],
  ["admin/users", () => <UsersPage />],
  ["admin/projects", () => <ServerProjectsPage />],
]);

function NoSuchPage(): JSX.Element {
  return (
    <Page title="Not found">
      <Empty icon={Compass} title="There is no such page">
        Check the address, or go to <a href="/">your projects</a>.
      </Empty>
    </Page>
  );
}

function InProject({ name, rest: [section = "", ...rest] }: { name: string; rest: string[] }): JSX.Element {
  const route = path`/projects/${name}`;
  const loading = useLoad(route, (signal) => api.get<Project>(route, signal), "fixed");
  const { data } = loading;
  const project = useMemo(
    () => (data ? { name: data.name, role: data.role, route } : null),
    [data?.role, route],
  );
  const openedAt = useMemo(() => data?.seq, [data === undefined]);
  const { pulse, connected } = useLive(data && `${route}/events`, openedAt);
  // The user's role can change, and with it what the pages offer.
  useEffect(() => void (pulse > 0 && loading.reload()), [pulse]);
  return (
    <ProjectContext.Provider value={project}>
      <PulseContext.Provider value={pulse}>
        <Frame connected={connected}>
          <Loaded of={loading}>{() => projectPages.get(section)?.(rest) ?? <NoSuchPage />}</Loaded>
        </Frame>
      </PulseContext.Provider>
    </ProjectContext.Provider>
  );
}

function OnServer({ page }: { page: string }): JSX.Element {
  return (
    <PulseContext.Provider value={useLive().pulse}>
      <Frame connected>{serverPages.get(page)?.() ?? <NoSuchPage />}</Frame>
    </PulseContext.Provider>
  );
}

export function Routes(): JSX.Element {
  const { segments } = useAddress();
  const [first, name, ...rest] = segments;
  return first === "p" && name ? (
    <InProject key={name} name={name} rest={rest} />
  ) : (
    <OnServer page={segments.join("/")} />
  );
}
