// Building elements. Strings only ever become text nodes, so no name in a model is read as markup.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElementTagNameMap[Tag] {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, String(value));
  }
  node.append(...children);
  return node;
}

/** Returns a text of the server, with what stands in backticks as code. */
export function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, i) => (i % 2 === 0 ? part : element("code", "", part)));
}

export function button(className: string, title: string, action: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const node = element("button", className, ...children);
  node.title = title;
  node.addEventListener("click", () => {
    if (node.ariaDisabled !== "true") {
      action();
    }
  });
  return node;
}

const icons = {
  first: "M4 3v10M12 3 7 8l5 5",
  previous: "M10.5 3l-5 5 5 5",
  next: "M5.5 3l5 5-5 5",
  last: "M12 3v10M4 3l5 5-5 5",
  undo: "M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H6",
  reset: "M3 2.5V6h3.5M3.2 6A5.2 5.2 0 1 1 3 9.5",
  die: "M2.5 2.5h11v11h-11zM5.5 5.5h.01M8 8h.01M10.5 10.5h.01",
  play: "M4.5 3v10l8-5z",
  insert: "M2.5 3.5h11M2.5 7h5M2.5 10.5h5M11.5 8v6M8.5 11h6",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  layout: "M2 6.5h3v3H2zM11 2h3v3h-3zM11 11h3v3h-3zM5 7l6-3M5 9l6 3",
  effects: "M5 2.5v5M2.5 5h5M9 11.5h4.5M12.5 3l-9 10",
  save: "M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  pin: "M5.5 2.5h5M6.5 2.5V7L4 10h8L9.5 7V2.5M8 10v4",
};

/** A button that shows only an icon. */
export function control(title: string, icon: keyof typeof icons, action: () => void): HTMLButtonElement {
  const node = button("control", title, action, svgElement("svg", { viewBox: "0 0 16 16" }, svgElement("path", { d: icons[icon] })));
  node.ariaLabel = title;
  return node;
}

export function slider(label: string, action: (value: number) => void): HTMLInputElement {
  const node = Object.assign(element("input", ""), { type: "range", ariaLabel: label });
  node.addEventListener("input", () => action(node.valueAsNumber));
  return node;
}

/** A line that is hidden until something goes wrong. */
export class Complaint {
  readonly node = Object.assign(element("p", "complaint"), { role: "alert" });

  /** Waits for some work, and shows why it failed if it does. */
  async about(work: Promise<unknown>): Promise<void> {
    try {
      await work;
      this.node.textContent = "";
    } catch (error) {
      this.node.textContent = sentenceOf(error);
    }
  }
}

export function sentenceOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/\.?$/, ".");
}
