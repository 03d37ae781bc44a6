export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const region = (scope, name) => scope.getByRole("region", { name, exact: true });

/** The texts of the cells in the one row of a table that has `text`. */
export async function cellsOf(scope, text) {
  const row = scope.getByRole("row").filter({ hasText: text });
  await row.waitFor();
  return (await row.getByRole("cell").allInnerTexts()).map((cell) => cell.replace(/\s+/g, " ").trim());
}
