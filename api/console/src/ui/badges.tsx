import type { ComponentChildren, JSX } from "preact";
import { Eye, Hourglass, Lock as LockIcon, type LucideIcon, Network } from "lucide-preact";
import { useProject } from "../core/context";
import { hueOf, regionText, relativeTime } from "../core/format";
import type { Lock } from "../core/types";
import { pages } from "../core/url";

export type Tone = "plain" | "accent" | "good" | "warn" | "bad" | "info";

export function Badge(props: {
  tone?: Tone;
  icon?: LucideIcon;
  title?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <span class={`badge ${props.tone ?? "plain"}`} title={props.title}>
      {props.icon && <props.icon size={12} aria-hidden />}
      {props.children}
    </span>
  );
}

export function Avatar({ name }: { name: string }): JSX.Element {
  return (
    <span class="avatar" style={{ "--hue": String(hueOf(name)) }} title={name} aria-hidden>
      {name.slice(0, 1).toUpperCase()}
    </span>
  );
}

export function Person({ name }: { name: string }): JSX.Element {
  return (
    <span class="person">
      <Avatar name={name} />
      {name}
    </span>
  );
}

export function When({ time }: { time: string }): JSX.Element {
  return (
    <time dateTime={time} title={new Date(time).toLocaleString()}>
      {relativeTime(time)}
    </time>
  );
}

function lookOf(lock: Lock): { tone: Tone; icon: LucideIcon; deed: string } {
  if (lock.queued) return { tone: "plain", icon: Hourglass, deed: "waits" };
  if (lock.released) return { tone: "info", icon: Eye, deed: "released it" };
  if (lock.mode === "derive") return { tone: "warn", icon: LockIcon, deed: "edits" };
  if (lock.mode === "read") return { tone: "info", icon: Eye, deed: "reads" };
  return {
    tone: "plain",
    icon: Network,
    deed: lock.mode === "intent-derive" ? "edits inside" : "reads inside",
  };
}

/** "ana edits", with a link to her transaction. */
export function LockBadge({ lock }: { lock: Lock }): JSX.Element {
  const { tone, icon: Icon, deed } = lookOf(lock);
  const permits = lock.permits.length > 0 ? `; permits ${lock.permits.join(", ")}` : "";
  return (
    <a
      class={`badge ${tone}`}
      href={pages.transaction(useProject().name, lock.transaction)}
      title={`${lock.mode} in ${lock.title || lock.transaction}, taken ${relativeTime(lock.since)}${permits}`}
    >
      <Icon size={12} aria-hidden />
      {`${lock.owner} ${deed} ${regionText(lock)}`.trim()}
    </a>
  );
}
