// Setting off a node with its edges and its neighbours, so that they can be followed through a crowd.

/** How long the pointer rests before the others fade. */
const restMilliseconds = 150;

export class Spotlight {
  private timer: number | undefined;

  constructor(private readonly figure: HTMLElement) {
    figure.addEventListener("mouseover", ({ target }) => this.aim(target instanceof Element ? target.closest("[data-node]") : null));
    figure.addEventListener("mouseleave", () => this.aim(null));
  }

  aim(node: Element | null): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.light(node?.getAttribute("data-node")), restMilliseconds);
  }

  private light(node: string | null | undefined): void {
    const all = (selector: string): Element[] => [...this.figure.querySelectorAll(selector)];
    const edges = node ? all(`[data-ends~="${node}"]`) : [];
    const ends = new Set(edges.flatMap((edge) => edge.getAttribute("data-ends")?.split(" ") ?? []));
    all(".near").forEach((part) => part.classList.remove("near"));
    [...edges, ...all("[data-node]").filter((part) => ends.has(part.getAttribute("data-node") ?? ""))].forEach((part) => part.classList.add("near"));
    this.figure.classList.toggle("spotlit", edges.length > 0);
  }
}
