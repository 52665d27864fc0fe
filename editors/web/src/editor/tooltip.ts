// A tooltip that is put up and taken down by effects.

import { StateEffect, type StateEffectType, StateField, type Transaction } from "@codemirror/state";
import { showTooltip, type Tooltip } from "@codemirror/view";

export function tooltipSlot(closes: (transaction: Transaction) => boolean): [StateField<Tooltip | null>, StateEffectType<Tooltip | null>] {
  const set = StateEffect.define<Tooltip | null>();
  const field = StateField.define<Tooltip | null>({
    create: () => null,
    update: (shown, transaction) => {
      const effect = transaction.effects.find((effect) => effect.is(set));
      return effect ? effect.value : shown && !closes(transaction) ? { ...shown, pos: transaction.changes.mapPos(shown.pos) } : null;
    },
    provide: (field) => showTooltip.from(field),
  });
  return [field, set];
}
