// The frame around the editor and the panel: how they share the screen, the theme, and the help.

import { onClick, part } from "./page";
import { recall, remember } from "./storage";

type Side = "model" | "panel";

const root = document.documentElement;

/** A narrow screen shows one side at a time. */
export function showSide(side: Side): void {
  root.dataset.side = side;
  for (const other of ["model", "panel"]) {
    part(`show-${other}`, HTMLButtonElement).ariaPressed = String(other === side);
  }
}

export function setUpFrame(): void {
  onClick("show-model", () => showSide("model"));
  onClick("show-panel", () => showSide("panel"));
  showSide("model");
  setUpDivider();
  setUpTheme();
  onClick("show-help", () => part("help", HTMLDialogElement).showModal());
}

function setUpDivider(): void {
  const divider = part("divider", HTMLElement);
  const move = (percent: number): void => {
    divider.ariaValueNow = String(Math.round(Math.min(80, Math.max(20, percent)) * 10) / 10);
    root.style.setProperty("--share", `${divider.ariaValueNow}%`);
    remember("share", divider.ariaValueNow);
  };
  move(Number(recall("share") ?? divider.ariaValueNow));
  divider.onpointerdown = (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, clientX }) => divider.hasPointerCapture(pointerId) && move((100 * clientX) / innerWidth);
  divider.onkeydown = ({ key }) => move(Number(divider.ariaValueNow) + ({ ArrowLeft: -2, ArrowRight: 2 }[key] ?? 0));
}

/** The page follows the system, unless the user has chosen the opposite. */
function setUpTheme(): void {
  const system = (): string => (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.style.colorScheme = recall("theme") ?? "";
  onClick("theme", () => {
    const next = (root.style.colorScheme || system()) === "dark" ? "light" : "dark";
    root.style.colorScheme = next === system() ? "" : next;
    remember("theme", root.style.colorScheme);
  });
}
