import { escape } from "../escape.ts";

const svgNamespace = "http://www.w3.org/2000/svg";

/** As much of the DOM's element as Plot uses, so that charts are drawn without a browser. */
export class SvgElement {
  readonly namespaceURI = svgNamespace;
  readonly attributes = new Map<string, string>();
  children: SvgElement[] = [];
  parentNode: SvgElement | undefined;
  textContent = "";

  constructor(
    readonly tagName: string,
    attributes: Readonly<Record<string, string | number>> = {},
    content: string | readonly SvgElement[] = [],
  ) {
    for (const [name, value] of Object.entries(attributes)) this.setAttribute(name, value);
    if (typeof content === "string") this.textContent = content;
    else for (const child of content) this.appendChild(child);
  }

  get ownerDocument(): object {
    return svgDocument;
  }

  setAttribute(name: string, value: string | number): void {
    this.attributes.set(name, String(value));
  }

  removeAttribute(name: string): void {
    this.attributes.delete(name);
  }

  appendChild(child: SvgElement): SvgElement {
    return this.insertBefore(child);
  }

  insertBefore(child: SvgElement, next?: SvgElement | null): SvgElement {
    child.remove();
    child.parentNode = this;
    this.children.splice(next ? this.children.indexOf(next) : this.children.length, 0, child);
    return child;
  }

  remove(): void {
    const parent = this.parentNode;
    if (parent) parent.children = parent.children.filter((child) => child !== this);
    this.parentNode = undefined;
  }

  /** Plot asks only for the groups that it is about to create. */
  querySelectorAll(): SvgElement[] {
    return [];
  }

  /** The markup, with each attribute passed through `rewrite`. The depth is that of Plot's groups. */
  markup(rewrite: (name: string, value: string) => string): string {
    const attributes = Array.from(
      this.attributes,
      ([name, value]) => ` ${name}="${escape(rewrite(name, value))}"`,
    );
    const content = escape(this.textContent) + this.children.map((c) => c.markup(rewrite)).join("");
    const opening = `<${this.tagName}${attributes.join("")}`;
    return content === "" ? `${opening}/>` : `${opening}>${content}</${this.tagName}>`;
  }
}

/** The document for Plot to draw in. */
export const svgDocument = {
  documentElement: new SvgElement("svg"),
  createElementNS: (_namespace: string, tagName: string): SvgElement => new SvgElement(tagName),
};
