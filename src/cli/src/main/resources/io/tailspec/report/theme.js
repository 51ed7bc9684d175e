// The colours of the charts, and which theme is on.
export const LIGHT = {
  paper: "#ffffff",
  text: "#3d4a59",
  grid: "#eef1f4",
  blue: "#1f5fa8",
  pale: "#c9dcf2",
  orange: "#c2560a",
  grey: "#6f7b88",
  faint: "#e3e7eb",
  middle: "#7fb0e3",
  others: ["#2e8b57", "#8e44ad", "#8f7700", "#6f7b88"],
};

const DARK = {
  paper: "#161b22",
  text: "#c3ccd6",
  grid: "#272e38",
  blue: "#79b3f2",
  pale: "#2b4563",
  orange: "#ffa257",
  grey: "#9aa5b1",
  faint: "#333c47",
  middle: "#3f6fa3",
  others: ["#5fcf91", "#cf9bf0", "#dcc24a", "#9aa5b1"],
};

export const currentInk = () => (document.documentElement.dataset.theme === "dark" ? DARK : LIGHT);

/** Follows the system's theme, and calls back after each change. Returns what switches it by hand. */
export function followTheme(changed) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const set = (isDark) => {
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
    changed(isDark);
  };
  system.addEventListener("change", () => set(system.matches));
  set(system.matches);
  return () => set(currentInk() === LIGHT);
}
