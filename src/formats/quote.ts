const longest = 40;

/** A piece of a file, fit for a message: quoted, shortened, and without control characters. */
export function quote(text: string): string {
  const shown = text.length > longest ? `${text.slice(0, longest)}…` : text;
  return JSON.stringify(shown).replace(/[\u007f-\u009f]/g, "\ufffd");
}
