import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Equal } from "lucide-preact";
import { byteSize, counted } from "../../../core/format";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { Empty, Loaded } from "../../../ui/states";
import { Bounded } from "../bounded";
import { useContent } from "../preview/content";
import { decode, linesOf } from "../preview/decoding";
import { mostTextBytes, NoPreview, shortened } from "../preview/text_view";
import { differenceOf, folded, type Pair } from "./line_diff";

interface Side {
  /** Missing for a binary file. */
  lines?: string[];
  cut: boolean;
}

function useSide(place: Place, version: Version) {
  return useContent(place, version, mostTextBytes, (start): Side => {
    const decoded = decode(start);
    return { lines: decoded && linesOf(decoded.text), cut: start.cut };
  });
}

/** Marks what lies between the start and the end that a line shares with the `other`. */
function Changed({
  line,
  other = "",
  Mark,
}: {
  line: string;
  other?: string;
  Mark: "del" | "ins";
}): JSX.Element {
  const most = Math.min(line.length, other.length);
  const splitsCharacter = (at: number) => /[\udc00-\udfff]/.test(line[at] ?? "");
  let [head, tail] = [0, 0];
  while (head < most && line[head] === other[head]) head++;
  while (head + tail < most && line.at(-1 - tail) === other.at(-1 - tail)) tail++;
  if (splitsCharacter(head)) head--;
  const end = line.length - tail + Number(splitsCharacter(line.length - tail));
  return (
    <>
      {shortened(line.slice(0, head))}
      <Mark>{shortened(line.slice(head, end))}</Mark>
      {shortened(line.slice(end))}
    </>
  );
}

function Row({ pair, a, b }: { pair: Pair; a: string[]; b: string[] }): JSX.Element {
  const [left, right] = [a[pair.left ?? -1], b[pair.right ?? -1]];
  const cells = (Mark: "del" | "ins", index = 0, line?: string, other?: string) => {
    if (line === undefined) return <td colSpan={2} class="absent" />;
    const look = pair.same ? "" : { del: "removed", ins: "added" }[Mark];
    return (
      <>
        <td class={`number ${look}`}>{index + 1}</td>
        <td class={look}>{pair.same ? shortened(line) : <Changed {...{ line, other, Mark }} />}</td>
      </>
    );
  };
  return (
    <tr>
      {cells("del", pair.left, left, right)}
      {cells("ins", pair.right, right, left)}
    </tr>
  );
}

function Lines({ a, b, cut }: { a: string[]; b: string[]; cut: boolean }): JSX.Element {
  const { pairs, aligned } = useMemo(() => differenceOf(a, b), [a, b]);
  const rows = useMemo(() => folded(pairs), [pairs]);
  const changed = pairs.filter(({ same }) => !same).length;
  const scope = cut ? ` in the first ${byteSize(mostTextBytes)}` : "";
  if (changed === 0) {
    return (
      <Empty icon={Equal} title={`No line differs${scope}`}>
        Line ends and encodings are not compared.
      </Empty>
    );
  }
  return (
    <>
      <Bounded items={rows} step={500}>
        {(some) => (
          <table class="line-diff" aria-label="Lines">
            <colgroup>
              {["number", "", "number", ""].map((look, index) => (
                <col key={index} class={look} />
              ))}
            </colgroup>
            <tbody>
              {some.map((row, index) =>
                typeof row === "number" ? (
                  <tr key={index} class="fold">
                    <td colSpan={4}>{counted(row, "equal line")}</td>
                  </tr>
                ) : (
                  <Row key={index} pair={row} a={a} b={b} />
                ),
              )}
            </tbody>
          </table>
        )}
      </Bounded>
      <footer class="caption">
        {counted(changed, "line differs", "lines differ")}
        {scope}.{!aligned && " That is too many to align, so lines are paired by their numbers."}
      </footer>
    </>
  );
}

export function TextDifference({ place, a, b }: { place: Place; a: Version; b: Version }): JSX.Element {
  const [first, second] = [useSide(place, a), useSide(place, b)];
  return (
    <Loaded of={first}>
      {(left) => (
        <Loaded of={second}>
          {(right) =>
            left.lines && right.lines ? (
              <Lines a={left.lines} b={right.lines} cut={left.cut || right.cut} />
            ) : (
              <NoPreview />
            )
          }
        </Loaded>
      )}
    </Loaded>
  );
}
