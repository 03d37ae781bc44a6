/** Attributes as pairs of a dotted name, as the search takes it, and a text. */
export function flatten(attributes: object, prefix = ""): [name: string, text: string][] {
  return Object.entries(attributes).flatMap(([name, value]): [string, string][] => {
    const nested = typeof value === "object" && value !== null && !Array.isArray(value);
    if (nested && Object.keys(value).length > 0) return flatten(value, `${prefix}${name}.`);
    return [[prefix + name, typeof value === "string" ? value : JSON.stringify(value)]];
  });
}

/** The client keeps what it read from a file in the attribute `tranca`. */
export function isFromClient([name]: [string, string]): boolean {
  return name.startsWith("tranca.");
}
