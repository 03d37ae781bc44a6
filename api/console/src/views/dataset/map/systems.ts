import type { Layer } from "../records";

/** "EPSG:2193 · NZGD2000 / New Zealand Transverse Mercator 2000". */
export function systemName({ crs }: Layer): string {
  if (!crs) return "No coordinate system";
  return [crs.id, /"([^"]*)"/.exec(crs.wkt)?.[1]].filter(Boolean).join(" · ");
}

/** The unit of x and y, which is the last that the well-known text names before any system of heights. */
export function unitOf({ crs }: Layer): string {
  const [plane = ""] = (crs?.wkt ?? "").split(/VERT_?CS\[|VERTCRS\[|AXIS\["ellipsoidal height/i);
  const name = [...plane.matchAll(/UNIT\["([^"]+)"/g)].at(-1)?.[1] ?? "unknown";
  if (/^degree/i.test(name)) return "°";
  if (/^(m|met(re|er)s?)$/i.test(name)) return "m";
  if (/foot|feet/i.test(name)) return "ft";
  return /^unknown$/i.test(name) ? "units" : name;
}

export function lengthText(length: number, unit: string): string {
  if (unit === "m" && length >= 1000) return lengthText(length / 1000, "km");
  return `${length.toLocaleString(undefined, { maximumSignificantDigits: 3 })}${unit === "°" ? "" : " "}${unit}`;
}
