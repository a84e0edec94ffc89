const first = ["hinder-ye", "haeser-hinder-ye", "talk"];

/** Claims' files in the table's order: by paper, the counterexamples last, and numbers by value. */
export function inOrder(paths: readonly string[]): string[] {
  const rank = (path: string): number => {
    const folder = path.split("/").at(-2) ?? "";
    if (first.includes(folder)) return first.indexOf(folder);
    return first.length + (folder === "as-printed" ? 1 : 0);
  };
  return paths.toSorted((u, v) => rank(u) - rank(v) || u.localeCompare(v, "en", { numeric: true }));
}
