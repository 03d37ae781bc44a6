const key = "tranca-theme";

/** Follows the system until the user chooses. */
export function applyTheme(): void {
  const chosen = localStorage.getItem(key);
  if (chosen) document.documentElement.dataset.theme = chosen;
}

export function switchTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  localStorage.setItem(key, (localStorage.getItem(key) ?? system) === "dark" ? "light" : "dark");
  applyTheme();
}
