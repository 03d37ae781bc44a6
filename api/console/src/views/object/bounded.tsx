import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";

/** Renders the start of a long list that is in memory, with a button for more. */
export function Bounded<T>(props: {
  items: T[];
  step: number;
  children: (items: T[]) => ComponentChildren;
}): JSX.Element {
  const [count, setCount] = useState(props.step);
  const left = props.items.length - count;
  return (
    <>
      {props.children(props.items.slice(0, count))}
      {left > 0 && (
        <div class="more">
          <button onClick={() => setCount(count + props.step)}>
            Show more ({left.toLocaleString()} left)
          </button>
        </div>
      )}
    </>
  );
}

/** A text of any length, of which the start is shown until the user asks for all. */
export function Clipped({ text }: { text: string }): JSX.Element {
  const length = 160;
  const [whole, setWhole] = useState(false);
  if (whole || text.length <= length) return <>{text}</>;
  return (
    <>
      {text.slice(0, length)}…{" "}
      <button class="quiet" onClick={() => setWhole(true)}>
        Show all
      </button>
    </>
  );
}
