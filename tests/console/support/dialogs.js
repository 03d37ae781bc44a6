/** Opens a dialog with the button `opener`, lets `fill` work in it, and submits it with the button `submit`. */
export async function through(scope, opener, submit, fill = async () => {}) {
  await scope.getByRole("button", { name: opener, exact: true }).click();
  const dialog = (scope.page?.() ?? scope).getByRole("dialog");
  await fill(dialog);
  await dialog.getByRole("button", { name: submit, exact: true }).click();
  return dialog;
}

export const closed = async (dialog) => (await dialog).waitFor({ state: "detached" });

/** For `through`: types into the fields that have these labels. */
export const typing = (fields) => async (dialog) => {
  for (const [label, text] of Object.entries(fields))
    await dialog.getByLabel(label, { exact: true }).fill(text);
};
