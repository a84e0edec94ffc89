const entities: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** What XML cannot hold, and the controls that would reorder the text around them. */
const unwritable = /[^\P{Cc}\t\n]|[\p{Cs}\p{Bidi_Control}\uFFFE\uFFFF]/gu;

/** Text for an element, or for an attribute in double quotes, of HTML or SVG. */
export function escape(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => entities[sign]).replace(unwritable, "\uFFFD");
}
