import type { Position } from "geojson";
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Minus, Plus, Scan } from "lucide-preact";
import { useLoad } from "../../../core/loading";
import type { Box } from "../../../core/types";
import { Failed } from "../../../ui/states";
import type { Layer } from "../records";
import { show } from "../scene";
import { decimalsFor, parseBox, positionUnder, rounded, unitsPerPixel, viewOf, type Frame } from "./boxes";
import type { Canvas } from "./canvas";
import { Grid, placed, Scale } from "./overlays";
import type { Shape } from "./shapes";
import { systemName, unitOf } from "./systems";

/** So that a few turns of the wheel are one request. */
const restMs = 120;

interface MapProps {
  layer: Layer;
  /** The view that the address asks for. */
  bbox?: string;
  /** The view if it asks for none; by default the whole layer. */
  home?: Box;
  /** `home` is not known yet. */
  waiting: boolean;
  shapes: Shape[];
  selected: Shape[];
  onView: (view: Box) => void;
  /** What lies over the features. */
  children: (frame: Frame) => ComponentChildren;
}

function wholeView(layer: Layer): Box {
  if (layer.extent) return viewOf(layer.extent, 0.04);
  return unitOf(layer) === "°" ? [-180, -90, 180, 90] : [0, 0, 1000, 1000];
}

/** Changes when the colours do. */
function useThemeTurn(): number {
  const [turn, setTurn] = useState(0);
  useEffect(() => {
    const changed = () => setTurn((count) => count + 1);
    const system = matchMedia("(prefers-color-scheme: dark)");
    const chosen = new MutationObserver(changed);
    system.addEventListener("change", changed);
    chosen.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    return () => {
      system.removeEventListener("change", changed);
      chosen.disconnect();
    };
  }, []);
  return turn;
}

/** Opens the canvas in `element`, and keeps its view and the address in step. */
function useCanvas(element: RefObject<HTMLElement>, props: MapProps) {
  const module = useLoad("canvas", () => import("./canvas"), "fixed");
  const [canvas, setCanvas] = useState<Canvas>();
  const [frame, setFrame] = useState<Frame>();
  const written = useRef<string>();
  const { layer, bbox, home, waiting, onView } = props;

  useEffect(() => {
    if (!module.data || !element.current) return;
    let timer: number | undefined;
    const settled = (now: Frame, byUser: boolean) => {
      const view = rounded(now.box, unitsPerPixel(now));
      clearTimeout(timer);
      if (!byUser) return onView(view);
      timer = setTimeout(() => {
        written.current = view.join();
        show({ bbox: written.current }, "replace");
        onView(view);
      }, restMs);
    };
    const opened = new module.data.Canvas(element.current, wholeView(layer), {
      moved: setFrame,
      settled,
      picked: (feature) => show({ feature }, "replace"),
    });
    setCanvas(opened);
    return () => {
      opened.close();
      clearTimeout(timer);
    };
  }, [module.data]);

  // Not on a change of `home`: a colleague's edit must not move the map under the user's hand.
  useEffect(() => {
    if (waiting || (bbox && bbox === written.current)) return;
    written.current = undefined;
    canvas?.fit(parseBox(bbox) ?? home ?? wholeView(layer));
  }, [canvas, bbox, waiting]);

  return { canvas: frame && canvas, frame, error: module.error };
}

export function MapView(props: MapProps): JSX.Element {
  const { layer, shapes, selected } = props;
  const element = useRef<HTMLDivElement>(null);
  const { canvas, frame, error } = useCanvas(element, props);
  const [pointer, setPointer] = useState<Position>();
  const theme = useThemeTurn();
  const unit = unitOf(layer);
  useEffect(() => canvas?.draw("features", shapes), [canvas, shapes, theme]);
  useEffect(() => canvas?.draw("halo", selected), [canvas, selected, theme]);

  if (error) return <Failed error={error} retry={() => location.reload()} />;
  return (
    <>
      <div
        class="map"
        onPointerMove={(event) => frame && setPointer(positionUnder(frame, event))}
        onPointerLeave={() => setPointer(undefined)}
      >
        <div class="map-sheet">
          {frame && layer.extent && <div class="map-extent" style={placed(frame, layer.extent)} />}
          {frame && <Grid frame={frame} unit={unit} />}
        </div>
        <div
          ref={element}
          class="map-canvas"
          role="application"
          aria-label={`Map of ${layer.name}. Arrow keys move it, and plus and minus zoom.`}
        />
        {frame && props.children(frame)}
        <div class="map-zoom">
          <button aria-label="Zoom in" title="Zoom in" onClick={() => canvas?.zoomBy(1)}>
            <Plus size={15} />
          </button>
          <button aria-label="Zoom out" title="Zoom out" onClick={() => canvas?.zoomBy(-1)}>
            <Minus size={15} />
          </button>
          <button
            aria-label="Show the whole layer"
            title="Show the whole layer"
            onClick={() => show({ bbox: wholeView(layer).join() })}
          >
            <Scan size={15} />
          </button>
        </div>
      </div>
      <footer class="map-foot">
        {frame && <Scale frame={frame} unit={unit} />}
        <span class="grow map-system">{systemName(layer)}</span>
        {frame && pointer && (
          <span class="mono">
            {pointer.map((value) => value.toFixed(decimalsFor(unitsPerPixel(frame)))).join(", ")}
          </span>
        )}
      </footer>
    </>
  );
}
