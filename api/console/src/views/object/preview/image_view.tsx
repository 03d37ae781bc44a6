import type { JSX } from "preact";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { Loaded } from "../../../ui/states";
import { useContent } from "./content";
import { imageTypeOf } from "./kinds";

export const mostImageBytes = 30_000_000;

/** Unlike a blob: URL, this has no origin, so an SVG cannot act as the user even when opened in a tab of its own. */
function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

export function ImageView({ place, version }: { place: Place; version: Version }): JSX.Element {
  const loading = useContent(place, version, mostImageBytes, async ({ bytes }) => {
    const image = new Image();
    image.src = await dataUrlOf(new Blob([bytes], { type: imageTypeOf(version.path) }));
    await image.decode().catch(() => {
      throw new Error("The file is not an image that this browser can read. Download it to look at it.");
    });
    return image;
  });
  return (
    <Loaded of={loading}>
      {({ src, naturalWidth, naturalHeight }) => (
        <>
          <div class="stage picture">
            <img src={src} alt={`Version ${version.version} of ${version.path}`} />
          </div>
          <footer class="caption">
            {naturalWidth} × {naturalHeight} pixels
          </footer>
        </>
      )}
    </Loaded>
  );
}
