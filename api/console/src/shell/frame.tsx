import type { ComponentChildren, JSX } from "preact";
import { useContext, useEffect, useErrorBoundary, useRef } from "preact/hooks";
import {
  ArchiveRestore,
  Boxes,
  ClipboardCheck,
  Flag,
  FolderOpen,
  Inbox,
  KeyRound,
  LayoutGrid,
  LogOut,
  type LucideIcon,
  Network,
  ScrollText,
  ShieldCheck,
  SlidersHorizontal,
  SunMoon,
  UserCog,
  Users,
} from "lucide-preact";
import { api, apiEvents } from "../core/api";
import { hasRole, ProjectContext, useUser, type OpenProject } from "../core/context";
import { useAll } from "../core/loading";
import { useAddress } from "../core/router";
import { pages } from "../core/url";
import { Person } from "../ui/badges";
import { ActionButton } from "../ui/forms";
import { Failed } from "../ui/states";
import { useWaitingProposals } from "../views/review/proposal_list";
import { switchTheme } from "./theme";

interface LinkProps {
  href: string;
  icon: LucideIcon;
  label: string;
  current?: boolean;
  count?: number;
}

function NavLink({
  href,
  icon: Icon,
  label,
  current = location.pathname === href,
  count,
}: LinkProps): JSX.Element {
  return (
    <a href={href} aria-current={current ? "page" : undefined} title={label}>
      <Icon size={17} aria-hidden />
      <span class="label">{label}</span>
      {count ? <span class="count">{count}</span> : null}
    </a>
  );
}

function ProjectLinks({ project }: { project: OpenProject }): JSX.Element {
  const section = useAddress().segments[2] ?? "";
  const inbox = useAll<{ kind: string }>(`${project.route}/inbox`).data;
  const proposals = useWaitingProposals();
  const to = (name: string) => pages.section(project.name, name);
  return (
    <>
      <h2>{project.name}</h2>
      <NavLink
        href={pages.board(project.name)}
        icon={Network}
        label="Team board"
        current={["", "t"].includes(section)}
      />
      <NavLink
        href={to("browse")}
        icon={FolderOpen}
        label="Browse"
        current={["browse", "o", "map"].includes(section)}
      />
      <NavLink
        href={to("inbox")}
        icon={Inbox}
        label="Inbox"
        count={(inbox?.length ?? 0) + proposals.length}
      />
      <NavLink href={to("reviews")} icon={ClipboardCheck} label="Reviews" current={section === "reviews"} />
      <NavLink href={to("baselines")} icon={Flag} label="Baselines" current={section === "baselines"} />
      <NavLink
        href={to("environments")}
        icon={SlidersHorizontal}
        label="Environments"
        current={section === "environments"}
      />
      <NavLink href={to("log")} icon={ScrollText} label="Log" />
      {hasRole(project, "lead") && <NavLink href={to("audit")} icon={ShieldCheck} label="Audit" />}
      {hasRole(project, "designer") && (
        <NavLink href={to("recovery")} icon={ArchiveRestore} label="Recovery" />
      )}
      <NavLink href={to("members")} icon={Users} label="Members" />
    </>
  );
}

async function signOut(): Promise<void> {
  await api.delete("/session");
  apiEvents.dispatchEvent(new Event("signedout"));
}

/** The navigation around a page. */
export function Frame({
  connected,
  children,
}: {
  connected: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const user = useUser();
  const project = useContext(ProjectContext);
  const main = useRef<HTMLElement>(null);
  const [fault, clearFault] = useErrorBoundary();
  // A new page starts at its top, for the keyboard too. Its tabs are the same page.
  const page = useAddress().segments.slice(0, 4).join("/");
  useEffect(() => {
    if (fault) clearFault();
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [page]);
  return (
    <div class="frame">
      <nav class="sidebar" aria-label="Main">
        <a class="brand" href="/">
          <img src="/assets/logo.svg" alt="" width="26" height="26" />
          <span class="label">Tranca</span>
        </a>
        {project && <ProjectLinks project={project} />}
        <h2>Server</h2>
        <NavLink href="/" icon={LayoutGrid} label="Projects" />
        {user.admin && <NavLink href="/admin/users" icon={UserCog} label="Users" />}
        {user.admin && <NavLink href="/admin/projects" icon={Boxes} label="Projects and roles" />}
        <NavLink href="/account" icon={KeyRound} label="Account" />
        <footer>
          <span class="grow">
            <Person name={user.name} />
          </span>
          <button class="quiet" aria-label="Switch between light and dark" onClick={switchTheme}>
            <SunMoon size={16} />
          </button>
          <ActionButton look="quiet" action={signOut}>
            <LogOut size={16} aria-label="Sign out" role="img" />
          </ActionButton>
        </footer>
      </nav>
      <main ref={main} tabIndex={-1}>
        {!connected && (
          <p class="notice warn offline" role="status">
            The connection to the server is lost. What you see may be out of date until it is back.
          </p>
        )}
        {fault ? <Failed error={fault as Error} retry={clearFault} /> : children}
      </main>
    </div>
  );
}
