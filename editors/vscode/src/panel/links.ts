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

/** What a click does, and its name. */
interface Action {
  title: string;
  act: () => void;
}

/** Makes the parts of a picture clickable. `action` says what a click on one would do, if anything, and what the part is. */
export function link(figure: HTMLElement, action: (part: SVGElement, event: MouseEvent) => Partial<Action & { about: string }> | undefined): void {
  const at = (event: MouseEvent): ReturnType<typeof action> => {
    const part = partOf(event);
    return part && action(part, event);
  };
  figure.addEventListener("click", (event) => at(event)?.act?.());
  figure.addEventListener("mousemove", (event) => {
    const { about, title } = at(event) ?? {};
    figure.title = [about, title].filter(Boolean).join("\n");
    figure.classList.toggle("pointing", title !== undefined);
  });
}

export function visit(location: Location | undefined, reveal: (location: Location) => void): Action | undefined {
  return location && { title: `Go to line ${location.range.start.line + 1}`, act: () => reveal(location) };
}
