import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

let lostFocus: string | undefined;

/** For a control that changes the address: its view loads anew, and the keyboard must not lose its place. */
export function useKeptFocus<T extends HTMLElement>(name: string): RefObject<T> {
  const control = useRef<T>(null);
  useLayoutEffect(() => {
    const element = control.current;
    if (lostFocus === name) {
      lostFocus = undefined;
      if (document.activeElement === document.body) element?.focus();
    }
    return () => {
      if (document.activeElement === element) lostFocus = name;
    };
  }, [name]);
  return control;
}

/** An input for a part of the address. It follows `shown` when that changes, and otherwise leaves typing alone. */
export function AddressInput({
  label,
  shown,
  ...rest
}: { label: string; shown?: string } & JSX.InputHTMLAttributes<HTMLInputElement>): JSX.Element {
  const input = useKeptFocus<HTMLInputElement>(label);
  useLayoutEffect(() => {
    if (input.current) input.current.value = shown ?? "";
  }, [shown]);
  return <input {...rest} ref={input} aria-label={label} />;
}
