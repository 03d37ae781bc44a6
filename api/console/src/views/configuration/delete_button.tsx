import type { ComponentChildren, JSX } from "preact";
import { api } from "../../core/api";
import { useProject } from "../../core/context";
import { navigate } from "../../core/router";
import { pages, path } from "../../core/url";
import { DialogButton, FormDialog } from "../../ui/forms";

/** Asks, with `children` as the warning, then deletes and goes back to the list. */
export function DeleteButton(props: {
  kind: "baseline" | "environment";
  name: string;
  children: ComponentChildren;
}): JSX.Element {
  const { kind, name } = props;
  const project = useProject();
  const remove = async () => {
    await api.delete(project.route + path`/${kind}s/${name}`);
    navigate(pages.section(project.name, `${kind}s`));
    return `Deleted ${kind} ${name}.`;
  };
  const dialog = (close: () => void) => (
    <FormDialog title={`Delete ${kind} ${name}`} submit="Delete" look="danger" action={remove} close={close}>
      <p>{props.children}</p>
    </FormDialog>
  );
  return (
    <DialogButton look="danger" dialog={dialog}>
      Delete
    </DialogButton>
  );
}
