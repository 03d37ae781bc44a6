import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";

interface PageProps {
  title: string;
  /** Above the title: a trail of links. */
  trail?: ComponentChildren;
  subtitle?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Page({ title, trail, subtitle, actions, children }: PageProps): JSX.Element {
  useEffect(() => {
    document.title = `${title} · Tranca`;
  }, [title]);
  return (
    <div class="page">
      <header class="page-head">
        <div class="grow">
          {trail && (
            <nav class="trail" aria-label="Breadcrumb">
              {trail}
            </nav>
          )}
          <h1>{title}</h1>
          {subtitle && <div class="subtitle">{subtitle}</div>}
        </div>
        {actions && <div class="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

/** Its content has no padding, so that a table fills it. Wrap other content in class "padded". */
export function Card(props: {
  title?: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="card" aria-label={props.title}>
      {props.title && (
        <header>
          <h2 class="grow">{props.title}</h2>
          {props.actions}
        </header>
      )}
      <div class="card-body">{props.children}</div>
    </section>
  );
}

/** Tabs are links, so that each has its own address. */
export function Tabs({ tabs }: { tabs: { label: string; href: string; current: boolean }[] }): JSX.Element {
  return (
    <nav class="tabs" aria-label="Views">
      {tabs.map(({ label, href, current }) => (
        <a key={label} href={href} aria-current={current ? "page" : undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}

export function Table({ head, children }: { head: string[]; children: ComponentChildren }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          {head.map((name, index) => (
            <th key={index} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
