/** Lines that stand side by side, each by its index. One is missing where a line was only added or removed. */
export interface Pair {
  left?: number;
  right?: number;
  same: boolean;
}

export interface Difference {
  pairs: Pair[];
  /** False if so much differs that the lines are only paired by their numbers. */
  aligned: boolean;
}

const mostEdits = 3000;

type Match = [left: number, right: number];

/** Each round has the furthest `left` that so many edits reach, on each diagonal `left - right`. */
function traceBack(rounds: Int32Array[], [left, right]: Match): Match[] {
  const matches: Match[] = [];
  for (let edits = rounds.length - 1; edits >= 0; edits--) {
    const { from, start } = stepTo(rounds[edits - 1], edits, left - right);
    while (left > start) matches.push([--left, --right]);
    left = from < left - right ? left - 1 : left;
    right = left - from;
  }
  return matches.reverse();
}

/** The better of the two neighbouring diagonals of the round before, and the `left` at which it arrives. */
function stepTo(
  before: Int32Array | undefined,
  edits: number,
  diagonal: number,
): { from: number; start: number } {
  const afterRemoval = (before?.[diagonal + edits - 2] ?? -2) + 1;
  const afterAddition = before?.[diagonal + edits] ?? -1;
  if (afterRemoval > afterAddition) return { from: diagonal - 1, start: afterRemoval };
  return { from: diagonal + 1, start: Math.max(afterAddition, 0) };
}

/** A longest common subsequence by Myers's method, or nothing if it needs too many edits. */
function matchesOf(a: string[], b: string[]): Match[] | undefined {
  const rounds: Int32Array[] = [];
  for (let edits = 0; edits <= mostEdits; edits++) {
    const round = new Int32Array(2 * edits + 1);
    rounds.push(round);
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let left = stepTo(rounds[edits - 1], edits, diagonal).start;
      while (left < a.length && a[left] === b[left - diagonal]) left++;
      round[diagonal + edits] = left;
      if (left === a.length && left - diagonal === b.length) return traceBack(rounds, [a.length, b.length]);
    }
  }
  return undefined;
}

export function differenceOf(a: string[], b: string[]): Difference {
  const matches = matchesOf(a, b);
  const pairs: Pair[] = [];
  let [left, right] = [0, 0];
  const advanceTo = (leftEnd: number, rightEnd: number) => {
    while (left < leftEnd || right < rightEnd) {
      const same = left < leftEnd && right < rightEnd && a[left] === b[right];
      pairs.push({
        left: left < leftEnd ? left++ : undefined,
        right: right < rightEnd ? right++ : undefined,
        same,
      });
    }
  };
  for (const [leftMatch, rightMatch] of matches ?? []) {
    advanceTo(leftMatch, rightMatch);
    advanceTo(leftMatch + 1, rightMatch + 1);
  }
  advanceTo(a.length, b.length);
  return { pairs, aligned: matches !== undefined };
}

/** The changes with `context` lines around each. A number stands for so many equal lines. */
export function folded(pairs: Pair[], context = 3): (Pair | number)[] {
  const rows: (Pair | number)[] = [];
  pairs.forEach((pair, index) => {
    const last = rows.at(-1);
    if (pairs.slice(Math.max(index - context, 0), index + context + 1).some(({ same }) => !same))
      rows.push(pair);
    else if (typeof last === "number") rows[rows.length - 1] = last + 1;
    else rows.push(1);
  });
  return rows;
}
