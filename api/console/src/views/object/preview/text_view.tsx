import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { FileQuestion } from "lucide-preact";
import { byteSize, counted } from "../../../core/format";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { Empty, Loaded } from "../../../ui/states";
import { Bounded } from "../bounded";
import { useContent, type Bytes } from "./content";
import { decode, encodings, linesOf } from "./decoding";

export const mostTextBytes = 2_000_000;
const longestLine = 2000;

export function shortened(line: string): string {
  if (line.length <= longestLine) return line;
  return `${line.slice(0, longestLine)}… (${counted(line.length - longestLine, "more character")})`;
}

export function NoPreview(): JSX.Element {
  return (
    <Empty icon={FileQuestion} title="There is no preview of this format">
      Download the file, and open it in your design tool.
    </Empty>
  );
}

function Lines({ start }: { start: Bytes }): JSX.Element {
  const [chosen, setChosen] = useState<string>();
  const decoded = useMemo(() => decode(start, chosen), [start, chosen]);
  const lines = useMemo(() => linesOf(decoded?.text ?? ""), [decoded]);
  if (!decoded) return <NoPreview />;
  if (lines.length === 0) return <Empty title="The file is empty" />;
  return (
    <>
      <div class="source" tabIndex={0} role="region" aria-label="Text">
        <Bounded items={lines} step={1000}>
          {(some) => (
            <ol>
              {some.map((line, index) => (
                <li key={index}>{shortened(line)}</li>
              ))}
            </ol>
          )}
        </Bounded>
      </div>
      <footer class="caption">
        <span class="grow">
          {counted(lines.length, "line")}
          {start.cut && ` in the first ${byteSize(mostTextBytes)}. Download the file for the rest.`}
        </span>
        <select
          aria-label="Encoding"
          value={decoded.encoding}
          onChange={(event) => setChosen(event.currentTarget.value)}
        >
          {[...new Set([...encodings, decoded.encoding])].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </footer>
    </>
  );
}

export function TextView({ place, version }: { place: Place; version: Version }): JSX.Element {
  const loading = useContent(place, version, mostTextBytes, (start) => start);
  return <Loaded of={loading}>{(start) => <Lines start={start} />}</Loaded>;
}
