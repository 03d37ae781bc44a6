// What lies over or under the features. Each part is placed in pixels, from the frame that the map shows.
import type { Position } from "geojson";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Eye, Lock as LockIcon } from "lucide-preact";
import type { Box, Lock } from "../../../core/types";
import type { FeatureChange } from "../records";
import {
  boxAround,
  decimalsFor,
  overlap,
  positionsOf,
  positionUnder,
  rounded,
  roundStep,
  toPixel,
  unitsPerPixel,
  type Frame,
} from "./boxes";
import { ownerColour, signs } from "./shapes";
import { lengthText } from "./systems";

const mostAreas = 500;
const mostSigns = 200;

/** Cut off just outside the frame, since a browser cannot lay out an element of any size. */
export function placed(frame: Frame, [west, south, east, north]: Box): JSX.CSSProperties {
  const cut = ([left, top]: [number, number]): [number, number] => [
    Math.min(Math.max(left, -3), frame.width + 3),
    Math.min(Math.max(top, -3), frame.height + 3),
  ];
  const [left, top] = cut(toPixel(frame, [west, north]));
  const [right, bottom] = cut(toPixel(frame, [east, south]));
  return { left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` };
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  const length = Math.min(Math.floor(to / step) - first + 1, 100);
  return Array.from({ length }, (_, index) => (first + index) * step);
}

export function Grid({ frame, unit }: { frame: Frame; unit: string }): JSX.Element {
  const most = unitsPerPixel(frame) * 190;
  const degrees = unit === "°";
  const step = degrees && most > 30 && most < 200 ? 30 : roundStep(most);
  const [west, south, east, north] = frame.box;
  const pole = degrees ? 90 : Infinity;
  const label = (value: number) => value.toFixed(decimalsFor(step)) + (degrees ? unit : "");
  // A label that the edge cuts off would read as another number.
  const pixel = unitsPerPixel(frame);
  const fitsAcross = (x: number) => x > west + 60 * pixel && x < east - (label(x).length + 1) * 7 * pixel;
  const fitsUp = (y: number) => y < north - 20 * pixel;
  return (
    <div class="map-grid" aria-hidden>
      {multiples(step, west, east).map((x) => (
        <div key={`x${x}`} class="meridian" style={{ left: `${toPixel(frame, [x, 0])[0]}px` }}>
          {fitsAcross(x) && <span>{label(x)}</span>}
        </div>
      ))}
      {multiples(step, Math.max(south, -pole), Math.min(north, pole)).map((y) => (
        <div key={`y${y}`} class="parallel" style={{ top: `${toPixel(frame, [0, y])[1]}px` }}>
          {fitsUp(y) && <span>{label(y)}</span>}
        </div>
      ))}
    </div>
  );
}

export function Scale({ frame, unit }: { frame: Frame; unit: string }): JSX.Element {
  const length = roundStep(unitsPerPixel(frame) * 130);
  return (
    <span class="map-scale">
      <i style={{ width: `${length / unitsPerPixel(frame)}px` }} />
      {lengthText(length, unit)}
    </span>
  );
}

/** A lock on the whole layer or dataset is a border around the map. */
export function Areas({ frame, locks }: { frame: Frame; locks: Lock[] }): JSX.Element {
  const seen = locks
    .filter(({ bbox, feature }) => (bbox ? overlap(bbox, frame.box) : feature === undefined))
    .slice(0, mostAreas);
  return (
    <div class="map-sheet" aria-hidden>
      {seen.map(({ bbox, owner, mode }, index) => (
        <div
          key={index}
          class={`map-area ${mode} ${bbox ? "" : "whole"}`}
          style={{ ...placed(frame, bbox ?? frame.box), "--owner": ownerColour(owner) }}
        >
          <span>
            {mode === "read" ? <Eye size={11} /> : <LockIcon size={11} />}
            {owner}
          </span>
        </div>
      ))}
    </div>
  );
}

/** A sign beside each change, while there are few enough to read. */
export function Signs({ frame, changes }: { frame: Frame; changes: FeatureChange[] }): JSX.Element {
  const anchored = useMemo(
    () =>
      changes.flatMap(({ change, before, after }) => {
        const positions = positionsOf(after?.geometry ?? before?.geometry);
        const anchor = positions[Math.floor(positions.length / 2)];
        return anchor ? [{ change, anchor }] : [];
      }),
    [changes],
  );
  const seen = anchored
    .map(({ change, anchor }) => ({ change, pixel: toPixel(frame, anchor) }))
    .filter(({ pixel: [left, top] }) => left > 0 && top > 0 && left < frame.width && top < frame.height);
  return (
    <div class="map-sheet" aria-hidden>
      {seen.length <= mostSigns &&
        seen.map(({ change, pixel: [left, top] }, index) => (
          <b key={index} class={`sign ${change}`} style={{ left: `${left}px`, top: `${top}px` }}>
            {signs[change]}
          </b>
        ))}
    </div>
  );
}

/** Takes the pointer from the map until a box is drawn. A mere click draws none. */
export function BoxDrawer({ frame, drawn }: { frame: Frame; drawn: (box: Box) => void }): JSX.Element {
  const [drag, setDrag] = useState<[start: Position, end: Position]>();
  const finish = (event: PointerEvent) => {
    const box = drag && boxAround([drag[0], positionUnder(frame, event)]);
    const pixel = unitsPerPixel(frame);
    setDrag(undefined);
    if (box && Math.min(box[2] - box[0], box[3] - box[1]) > 3 * pixel) drawn(rounded(box, pixel));
  };
  return (
    <div
      class="map-drawer"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([positionUnder(frame, event), positionUnder(frame, event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], positionUnder(frame, event)])}
      onPointerUp={finish}
      onPointerCancel={() => setDrag(undefined)}
    >
      {drag && <div class="map-draft" style={placed(frame, boxAround(drag) as Box)} />}
    </div>
  );
}
