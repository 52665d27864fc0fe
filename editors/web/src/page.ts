// The fixed parts of index.html, and the one line in which the page speaks to the user.

import { button, element, sentenceOf, withCode } from "#panel/dom";

export function part<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const node = document.getElementById(id);
  if (!(node instanceof type)) {
    throw new Error(`index.html lacks #${id}`);
  }
  return node;
}

/** Has a button do some work, and say why that failed if it does. */
export function onClick(id: string, work: () => unknown): void {
  part(id, HTMLButtonElement).onclick = () => void Promise.resolve().then(work).catch(complain);
}

const notice = part("notice", HTMLElement);
const message = part("message", HTMLElement);
onClick("dismiss", dismiss);

/** Shows a sentence until it is dismissed or another comes. */
export function tell(kind: "news" | "problem", ...parts: (Node | string)[]): void {
  notice.className = kind;
  message.replaceChildren(...parts);
}

export function complain(error: unknown): void {
  tell("problem", element("span", "", ...withCode(sentenceOf(error))));
}

export function dismiss(): void {
  notice.className = "";
  message.replaceChildren();
}

/** A button for `tell`. */
export function offer(label: string, action: () => void): HTMLElement {
  return button("offer", "", () => {
    dismiss();
    action();
  }, label);
}
