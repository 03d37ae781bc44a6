// Enough of ISO 10303-21 to follow an assembly's structure. The kernel reads the shapes.

/** A reference, a number or an enumeration stays as it is written, and a string loses its quotes. */
export type Value = string | Value[];
/** The arguments by type. A complex entity has several types. */
export type Entity = Map<string, Value[]>;

function unquoted(token: string): string {
  const characters = (hex: string, width: number) =>
    hex.replace(new RegExp(`.{${width}}`, "g"), (code) => String.fromCodePoint(parseInt(code, 16)));
  return token
    .slice(1, -1)
    .replace(/\r?\n/g, "")
    .replaceAll("''", "'")
    .replace(/\\\\|\\X([24])\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(.)/g, (_, width, wide, byte, high) => {
      if (width) return characters(wide, 2 * width);
      if (byte) return characters(byte, 2);
      return high ? String.fromCharCode(high.charCodeAt(0) + 128) : "\\";
    });
}

function entityOf(record: Value[]): Entity {
  const [first] = record;
  const parts = Array.isArray(first) ? first : record;
  const entity: Entity = new Map();
  for (let index = 0; index < parts.length; index += 2)
    entity.set(String(parts[index]), listOf(parts[index + 1]));
  return entity;
}

export function listOf(value?: Value): Value[] {
  return Array.isArray(value) ? value : [];
}

export class Entities {
  readonly #byId = new Map<Value | undefined, Entity>();

  constructor(text: string) {
    let open: Value[][] = [[]];
    for (const [token] of text.matchAll(/\/\*[^]*?(?:\*\/|$)|'[^']*(?:''[^']*)*'|[();]|[^\s(),;='/]+/g)) {
      if (token === ";") {
        const [id, ...record] = open[0] ?? [];
        if (typeof id === "string" && id.startsWith("#")) this.#byId.set(id, entityOf(record));
        open = [[]];
      } else if (token === "(") {
        const list: Value[] = [];
        open.at(-1)?.push(list);
        open.push(list);
      } else if (token === ")") {
        open.pop();
      } else if (!token.startsWith("/*")) {
        open.at(-1)?.push(token.startsWith("'") ? unquoted(token) : token);
      }
    }
  }

  /** The arguments of entity `id` as a `type`, or as whatever it is. Empty if there is no such entity. */
  get(id: Value | undefined, type?: string): Value[] {
    const entity = this.#byId.get(id);
    return (type ? entity?.get(type) : entity?.values().next().value) ?? [];
  }

  is(id: Value, type: string): boolean {
    return this.#byId.get(id)?.has(type) ?? false;
  }

  /** The id and arguments of each entity of a type. */
  all(type: string): [id: Value | undefined, values: Value[]][] {
    return [...this.#byId].filter(([, entity]) => entity.has(type)).map(([id]) => [id, this.get(id, type)]);
  }
}
