import type { Bytes } from "./content";

export interface Decoded {
  text: string;
  encoding: string;
}

export const encodings = [
  "utf-8",
  "utf-16le",
  "utf-16be",
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  "iso-8859-2",
  "iso-8859-15",
  "koi8-r",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
];

const eastAsianPages: Record<string, string> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5" };

function byteOrderMark([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** What a DXF header or an XML declaration says. */
function declaredIn(head: string): string | undefined {
  const page = /\$DWGCODEPAGE\s+3\s+ANSI_(\d+)/i.exec(head)?.[1];
  if (page) return eastAsianPages[page] ?? `windows-${page}`;
  return /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head)?.[1];
}

function decodeAs(label: string, { bytes, cut }: Bytes, fatal = false): Decoded | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal });
    // A cut can fall inside a character.
    return { text: decoder.decode(bytes, { stream: cut }), encoding: decoder.encoding };
  } catch {
    return undefined;
  }
}

/** Nothing for a binary file. Unless one is `chosen`: UTF-8, else what the file declares, else Windows-1252. */
export function decode(start: Bytes, chosen?: string): Decoded | undefined {
  const known = chosen || byteOrderMark(start.bytes);
  if (known) return decodeAs(known, start);
  const head = new TextDecoder("windows-1252").decode(start.bytes.subarray(0, 8192));
  if (head.includes("\0") || head.startsWith("%PDF-")) return undefined;
  return (
    decodeAs("utf-8", start, true) ??
    decodeAs(declaredIn(head) ?? "", start) ??
    decodeAs("windows-1252", start)
  );
}

export function linesOf(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}
