// Hovers, by pointer and by keyboard.

import { hoverTooltips } from "@codemirror/lsp-client";
import type { Extension } from "@codemirror/state";
import { activateHover, closeHoverTooltips, EditorView, hasHoverTooltips, keymap } from "@codemirror/view";

export function hover(): Extension {
  let byKeyboard = false;

  function describe(view: EditorView): boolean {
    byKeyboard = true;
    activateHover(view, view.state.selection.main.head, 1, { until: ({ docChanged, selection }) => docChanged || selection !== undefined });
    return true;
  }

  // CodeMirror takes a pointer on a lens for one on the line below, whose hover would cover the buttons.
  // It also shows, for good, an answer that comes after the pointer has left.
  const closeStray = EditorView.updateListener.of(({ view, state }) => {
    if (hasHoverTooltips(state) && !byKeyboard && (!view.dom.matches(":hover") || view.dom.querySelector(".lens:hover"))) {
      view.dispatch({ effects: closeHoverTooltips });
    }
  });

  const pointer = EditorView.domEventObservers({
    mousemove() {
      byKeyboard = false;
    },
  });
  return [hoverTooltips(), keymap.of([{ key: "Mod-i", run: describe }]), closeStray, pointer];
}
