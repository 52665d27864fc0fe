// A layer is a set of decorations that the server supplies. It moves with each edit, until the server has answered for the new text.

import type { LSPPlugin } from "@codemirror/lsp-client";
import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";
import { pluginOf } from "./context";

export type LayerName = "verdicts" | "colours" | "hints" | "uses" | "bulb" | "folds";

/** Has a layer ask again. */
export const refresh = StateEffect.define<LayerName>();

interface Answer {
  decorations: DecorationSet;
  /** Whether they are for an earlier text. */
  stale: boolean;
}

const settleMilliseconds = 40;

/** `due` tells when to ask besides after an edit. Meanwhile the editor has the class `stale-NAME`. */
export function layer(
  name: LayerName,
  ask: (plugin: LSPPlugin, doc: Text) => Promise<Range<Decoration>[]>,
  due: (update: ViewUpdate) => boolean = () => false,
): StateField<Answer> {
  const answer = StateEffect.define<DecorationSet>();
  const asker = ViewPlugin.define((view) => {
    let [wanted, asking, gone] = [false, false, false];
    const want = (): void => {
      wanted = true;
      if (!asking) {
        asking = true;
        setTimeout(() => void askOnce(), settleMilliseconds);
      }
    };
    const askOnce = async (): Promise<void> => {
      const { doc } = view.state;
      wanted = false;
      const ranges = gone ? [] : await ask(pluginOf(view), doc).catch(() => []);
      if (!gone && view.state.doc === doc) {
        view.dispatch({ effects: answer.of(Decoration.set(ranges, true)) });
      }
      asking = false;
      if (wanted as boolean) {
        want();
      }
    };
    want();
    return {
      update: (update) => (update.docChanged || refreshes(update, name) || due(update)) && want(),
      destroy: () => (gone = true),
    };
  });
  return StateField.define<Answer>({
    create: () => ({ decorations: Decoration.none, stale: false }),
    update: (value, { effects, changes, docChanged }) => {
      const decorations = effects.find((effect) => effect.is(answer))?.value;
      return decorations ? { decorations, stale: false } : docChanged ? { decorations: value.decorations.map(changes), stale: true } : value;
    },
    provide: (field) => [
      asker,
      EditorView.decorations.from(field, ({ decorations }) => decorations),
      EditorView.editorAttributes.from(field, ({ stale }) => ({ class: stale ? `stale-${name}` : "" })),
    ],
  });
}

export function refreshes({ transactions }: ViewUpdate, name: LayerName): boolean {
  return transactions.some(({ effects }) => effects.some((effect) => effect.is(refresh) && effect.value === name));
}

/** An element in the text, which is drawn anew only when its key changes. */
export class Widget extends WidgetType {
  constructor(
    private readonly key: string,
    private readonly draw: (view: EditorView) => HTMLElement,
  ) {
    super();
  }

  override eq(other: Widget): boolean {
    return this.key === other.key;
  }

  toDOM(view: EditorView): HTMLElement {
    return this.draw(view);
  }
}
