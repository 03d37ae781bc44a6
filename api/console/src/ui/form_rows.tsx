import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { ArrowUp, Plus, X } from "lucide-preact";

interface Props<T> {
  label: string;
  hint: string;
  /** What one row is, for the labels of the buttons. */
  noun: string;
  initial: T[];
  ordered?: boolean;
  /** The controls of a row. A new one has no value. */
  children: (value?: T) => ComponentChildren;
}

/** A list in a form. Its controls keep their own state, and FormData.getAll() reads them in the rows' order. */
export function FormRows<T>({ label, hint, noun, initial, ordered, children }: Props<T>): JSX.Element {
  const [rows, setRows] = useState<{ key: number; value?: T }[]>(
    initial.map((value, key) => ({ key, value })),
  );
  const nextKey = useRef(rows.length);
  const adder = useRef<HTMLButtonElement>(null);
  const raise = (index: number) =>
    setRows(rows.toSpliced(index - 1, 2, ...rows.slice(index - 1, index + 1).reverse()));
  const remove = (index: number) => {
    setRows(rows.toSpliced(index, 1));
    adder.current?.focus();
  };
  return (
    <fieldset class="form-rows">
      <legend>{label}</legend>
      <small>{hint}</small>
      {rows.map(({ key, value }, index) => (
        <div key={key} class="row" role="group" aria-label={`${noun} ${index + 1}`}>
          {children(value)}
          {ordered && (
            <button
              type="button"
              class="quiet"
              aria-label="Move up"
              disabled={index === 0}
              onClick={() => raise(index)}
            >
              <ArrowUp size={15} aria-hidden />
            </button>
          )}
          <button type="button" class="quiet" aria-label="Remove" onClick={() => remove(index)}>
            <X size={15} aria-hidden />
          </button>
        </div>
      ))}
      <button
        ref={adder}
        type="button"
        class="quiet"
        onClick={() => setRows([...rows, { key: nextKey.current++ }])}
      >
        <Plus size={15} aria-hidden />
        Add {noun}
      </button>
    </fieldset>
  );
}
