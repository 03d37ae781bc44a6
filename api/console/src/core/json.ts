const longInteger = /:\s*-?\d{16,}\s*[,}]/;
const stringOrLongInteger = /"[^"\\]*(?:\\.[^"\\]*)*"|:\s*(-?\d{16,})(?=\s*[,}])/g;

/** Like JSON.parse, which rounds above 2^53, but a member that is an integer of 16 digits or more is a string. */
export function parseExact<T>(text: string): T {
  if (!longInteger.test(text)) return JSON.parse(text);
  return JSON.parse(text.replace(stringOrLongInteger, (all, digits) => (digits ? `:"${digits}"` : all)));
}
