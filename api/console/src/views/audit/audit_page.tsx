import { Fragment, type JSX } from "preact";
import { useState } from "preact/hooks";
import { ArrowRight, Download, RefreshCw } from "lucide-preact";
import { api } from "../../core/api";
import { useProject } from "../../core/context";
import { counted } from "../../core/format";
import { useLoad } from "../../core/loading";
import { pages, publicPlace } from "../../core/url";
import { Badge } from "../../ui/badges";
import { Card, Page, Table } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { Bounded } from "../object/bounded";

type Property = "conflict_serializable" | "view_serializable" | "recoverable" | "cascadeless" | "strict";

interface ReleasedRead {
  reader: number;
  writer: number;
  object: string;
  path: string;
  version: number;
  recoverable: boolean;
}

/** Each step of a long transaction has a number. Number N is the first step of tN, unless `names` has it. */
interface Audit extends Record<Property, boolean | null> {
  serial_order: number[] | null;
  cycle: number[] | null;
  transactions: number;
  names: Record<number, { transaction: string; step: number; owner: string }>;
  released_reads: ReleasedRead[];
}

const properties: [Property, label: string, meaning: string][] = [
  [
    "conflict_serializable",
    "Conflict-serializable",
    "The conflicts are in the order of some run of one transaction after another.",
  ],
  [
    "view_serializable",
    "View-serializable",
    "In some such run, each reads the same and the last writes are the same.",
  ],
  ["recoverable", "Recoverable", "Nobody committed before those whose writes they read."],
  ["cascadeless", "Cascadeless", "Nobody read what was not yet committed."],
  ["strict", "Strict", "Nobody read or overwrote what an unfinished transaction wrote."],
];

function Named({ audit, number }: { audit: Audit; number: number }): JSX.Element {
  const project = useProject().name;
  const { transaction = `t${number}`, step = 1, owner } = audit.names[number] ?? {};
  return (
    <a class="badge plain" href={pages.transaction(project, transaction)}>
      {`${transaction}${step > 1 ? `, step ${step}` : ""}${owner ? ` (${owner})` : ""}`}
    </a>
  );
}

function Verdicts({ audit }: { audit: Audit }): JSX.Element {
  return (
    <Card title="Verdicts" actions={<span class="muted">{counted(audit.transactions, "transaction")}</span>}>
      <ul class="list">
        {properties.map(([property, label, meaning]) => (
          <li key={property}>
            <div class="grow">
              <p class="strong">{label}</p>
              <small>{meaning}</small>
            </div>
            {audit[property] === null ? (
              <Badge>not tested</Badge>
            ) : (
              <Badge tone={audit[property] ? "good" : "bad"}>{audit[property] ? "yes" : "no"}</Badge>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Order({ audit }: { audit: Audit }): JSX.Element {
  const { serial_order: order, cycle } = audit;
  const numbers = cycle ? [...cycle, ...cycle.slice(0, 1)] : (order ?? []);
  return (
    <Card title={cycle ? "The cycle" : "A serial order"}>
      {numbers.length === 0 ? (
        <p class="padded muted">
          There is nothing to order. Aborted transactions, and those of users and groups, are left out.
        </p>
      ) : (
        <Bounded items={numbers} step={100}>
          {(some) => (
            <div class="padded row">
              {some.map((number, index) => (
                <Fragment key={index}>
                  {index > 0 && <ArrowRight size={13} class="muted" aria-hidden />}
                  <Named audit={audit} number={number} />
                </Fragment>
              ))}
            </div>
          )}
        </Bounded>
      )}
    </Card>
  );
}

function ReleasedReads({ audit }: { audit: Audit }): JSX.Element {
  const { name } = useProject();
  return (
    <Card title="Reads of released versions">
      <Bounded items={audit.released_reads} step={100}>
        {(some) => (
          <Table head={["Reader", "Read", "Written by", ""]}>
            {some.map(({ reader, writer, object, path, version, recoverable }, index) => (
              <tr key={index}>
                <td>
                  <Named audit={audit} number={reader} />
                </td>
                <td>
                  <a
                    href={pages.object(name, publicPlace, object, "history")}
                  >{`${path}, version ${version}`}</a>
                </td>
                <td>
                  <Named audit={audit} number={writer} />
                </td>
                <td class="end">{!recoverable && <Badge tone="bad">reader committed first</Badge>}</td>
              </tr>
            ))}
          </Table>
        )}
      </Bounded>
    </Card>
  );
}

export function AuditPage(): JSX.Element {
  const project = useProject();
  const route = `${project.route}/audit`;
  const [runs, setRuns] = useState(0);
  // It reads the whole log, which is too much to do again at each event.
  const loading = useLoad(`${route} ${runs}`, (signal) => api.get<Audit>(route, signal), "fixed");
  const actions = loading.data && (
    <>
      <a class="button" href={`/v1${route}?format=dot`} download={`${project.name}.dot`}>
        <Download size={15} aria-hidden />
        Graph as DOT
      </a>
      <button onClick={() => setRuns(runs + 1)}>
        <RefreshCw size={15} aria-hidden />
        Audit again
      </button>
    </>
  );
  return (
    <Page
      title="Audit"
      subtitle="The history of the short and long transactions. Each step of a long one counts as one."
      actions={actions}
    >
      <Loaded of={loading}>
        {(audit) => (
          <>
            <Verdicts audit={audit} />
            {audit.released_reads.length > 0 && <ReleasedReads audit={audit} />}
            <Order audit={audit} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
