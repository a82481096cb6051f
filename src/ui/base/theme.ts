import { recall, remember } from "../../storage/preferences.ts";

const system = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): string => (system.matches ? "dark" : "light");

/** Follows the system until the user chooses otherwise. */
export function startTheme(): void {
  const apply = (): void => void (document.documentElement.dataset.theme = recall("theme") ?? systemTheme());
  system.addEventListener("change", apply);
  apply();
}

export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  remember("theme", dataset.theme === systemTheme() ? undefined : dataset.theme);
}
