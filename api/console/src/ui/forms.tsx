import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { LucideIcon } from "lucide-preact";
import { toast } from "./toasts";

type Look = "primary" | "danger" | "quiet";
/** Resolves to a sentence for a toast, if there is something to say. */
type Outcome = Promise<string | void>;

interface ButtonProps {
  look?: Look;
  icon?: LucideIcon;
  children: ComponentChildren;
}

/** A button that calls the server, and shows a refusal as a toast. */
export function ActionButton(props: ButtonProps & { action: () => Outcome }): JSX.Element {
  const [busy, setBusy] = useState(false);
  const run = async () => {
    if (busy) return;
    setBusy(true);
    await props.action().then(
      (news) => news && toast(news),
      (error: Error) => toast(error.message, "bad"),
    );
    setBusy(false);
  };
  return (
    <button type="button" class={props.look} aria-busy={busy} onClick={run}>
      {props.icon && <props.icon size={15} aria-hidden />}
      {props.children}
    </button>
  );
}

/** A button that shows `dialog` until that calls `close`. */
export function DialogButton(
  props: ButtonProps & { dialog: (close: () => void) => ComponentChildren },
): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" class={props.look} onClick={() => setOpen(true)}>
        {props.icon && <props.icon size={15} aria-hidden />}
        {props.children}
      </button>
      {open && props.dialog(() => setOpen(false))}
    </>
  );
}

export interface Submission {
  busy: boolean;
  error?: string;
  onSubmit: (event: JSX.TargetedSubmitEvent<HTMLFormElement>) => void;
}

/** Sends a form once at a time, and keeps the refusal to be shown beside what the user typed. */
export function useSubmission(action: (form: FormData) => Outcome, done?: () => void): Submission {
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  const onSubmit: Submission["onSubmit"] = async (event) => {
    event.preventDefault();
    if (state.busy) return;
    setState({ busy: true });
    try {
      const news = await action(new FormData(event.currentTarget));
      if (news) toast(news);
      setState({ busy: false });
      done?.();
    } catch (error) {
      setState({ busy: false, error: (error as Error).message });
    }
  };
  return { ...state, onSubmit };
}

interface DialogProps {
  title: string;
  /** The label of its button. */
  submit: string;
  look?: Look;
  disabled?: boolean;
  /** For a form with tables or rows of controls. */
  wide?: boolean;
  action: (form: FormData) => Outcome;
  close: () => void;
  children: ComponentChildren;
}

/** A modal form. The browser keeps the focus inside it, and closes it on Escape. */
export function FormDialog(props: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const dismiss = () => dialog.current?.close();
  const action = (form: FormData) =>
    props.action(form).catch((failure: Error) => {
      // Closing does not stop a request, and a long upload must not fail unseen.
      if (!dialog.current?.open) toast(failure.message, "bad");
      throw failure;
    });
  const { busy, error, onSubmit } = useSubmission(action, dismiss);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class={props.wide ? "wide" : undefined}
      aria-labelledby={heading}
      onClose={props.close}
    >
      <form onSubmit={onSubmit}>
        <h2 id={heading}>{props.title}</h2>
        {props.children}
        {error && (
          <p class="notice bad" role="alert">
            {error}
          </p>
        )}
        <footer>
          <button type="button" onClick={dismiss}>
            Cancel
          </button>
          <button class={props.look ?? "primary"} aria-busy={busy} disabled={props.disabled}>
            {props.submit}
          </button>
        </footer>
      </form>
    </dialog>
  );
}

/** Labels the one control in it. Give that a defaultValue: a live page renders again while the user types. */
export function Field(props: { label: string; hint?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      <label>
        <span>{props.label}</span>
        {props.children}
      </label>
      {props.hint && <small>{props.hint}</small>}
    </div>
  );
}

interface ChoicesProps {
  label: string;
  name: string;
  type?: "checkbox" | "radio";
  options: { value: string; label?: string; hint?: string }[];
  chosen: string[];
  onChange?: (value: string) => void;
}

export function Choices({
  label,
  name,
  type = "checkbox",
  options,
  chosen,
  onChange,
}: ChoicesProps): JSX.Element {
  return (
    <fieldset class={options.some((option) => option.hint) ? "choices tall" : "choices"}>
      <legend>{label}</legend>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type={type}
            name={name}
            value={option.value}
            defaultChecked={chosen.includes(option.value)}
            onChange={() => onChange?.(option.value)}
          />
          <span>
            {option.label ?? option.value}
            {option.hint && <small>{option.hint}</small>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}

export function textIn(form: FormData, name: string): string {
  return String(form.get(name) ?? "");
}
