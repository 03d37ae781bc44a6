import type { ComponentChildren, JSX } from "preact";
import { CircleAlert, Inbox, type LucideIcon } from "lucide-preact";
import type { Loading, Paging } from "../core/loading";

export function Spinner({ label = "Loading" }: { label?: string }): JSX.Element {
  return (
    <div class="state" role="status">
      <span class="spinner" />
      <p>{label}…</p>
    </div>
  );
}

/** Says what is not there, and with `children` how it comes to be. */
export function Empty(props: {
  title: string;
  icon?: LucideIcon;
  children?: ComponentChildren;
}): JSX.Element {
  const Icon = props.icon ?? Inbox;
  return (
    <div class="state">
      <Icon size={28} aria-hidden />
      <h3>{props.title}</h3>
      {props.children && <p>{props.children}</p>}
    </div>
  );
}

export function Failed({ error, retry }: { error: Error; retry?: () => void }): JSX.Element {
  return (
    <div class="state failed" role="alert">
      <CircleAlert size={28} aria-hidden />
      <h3>This cannot be shown</h3>
      <p>{error.message}</p>
      {retry && <button onClick={retry}>Try again</button>}
    </div>
  );
}

export function Loaded<T>({
  of,
  children,
}: {
  of: Loading<T>;
  children: (data: T) => ComponentChildren;
}): JSX.Element {
  if (of.error) return <Failed error={of.error} retry={of.reload} />;
  return of.data === undefined ? <Spinner /> : <>{children(of.data)}</>;
}

/** A list in all its states, with a button for more. */
export function Paged<T>(props: {
  of: Paging<T>;
  empty: ComponentChildren;
  children: (items: T[]) => ComponentChildren;
}): JSX.Element {
  return (
    <Loaded of={props.of}>
      {({ items, next }) => (
        <>
          {items.length > 0 ? props.children(items) : props.empty}
          {next !== null && (
            <div class="more">
              <button onClick={props.of.more}>Show more</button>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
