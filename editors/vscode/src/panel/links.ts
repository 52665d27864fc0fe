// From the parts of a picture to their lines.

import type { Location, Section } from "./protocol";

/** The innermost part of a picture that an event is on. */
function partOf(event: Event): SVGElement | undefined {
  const parts = "[data-state], [data-counter], [data-transition], [data-transitions]";
  return event.target instanceof Element ? (event.target.closest<SVGElement>(parts) ?? undefined) : undefined;
}

/** The transitions that a part stands for. */
export function transitionsOf({ dataset }: SVGElement): number[] {
  return (dataset.transition ?? dataset.transitions)?.match(/\d+/g)?.map(Number) ?? [];
}

export function locationOf(part: SVGElement, section: Section): Location | undefined {
  const { state = -1, counter = -1 } = part.dataset;
  return section.states?.[Number(state)] ?? section.counters?.[Number(counter)] ?? section.transitions?.[transitionsOf(part)[0] ?? -1];
}

/** Makes the parts of a picture clickable. `action` says what a click on one would do, if anything. */
export function link(figure: HTMLElement, action: (part: SVGElement, event: MouseEvent) => { title: string; act: () => void } | undefined): void {
  const at = (event: MouseEvent): ReturnType<typeof action> => {
    const part = partOf(event);
    return part && action(part, event);
  };
  figure.addEventListener("click", (event) => at(event)?.act());
  figure.addEventListener("mousemove", (event) => {
    figure.title = at(event)?.title ?? "";
    figure.classList.toggle("pointing", figure.title !== "");
  });
}

export function visit(location: Location | undefined, reveal: (location: Location) => void): { title: string; act: () => void } | undefined {
  return location && { title: `Go to line ${location.range.start.line + 1}`, act: () => reveal(location) };
}
