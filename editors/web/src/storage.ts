// The browser's storage, which may be full or forbidden. The other pages of a host share it, hence the prefix.

const prefix = "vass:";

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(prefix + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Keeps a value, or forgets it. Returns whether that worked. */
export function remember(key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) {
      localStorage.removeItem(prefix + key);
    } else {
      localStorage.setItem(prefix + key, value);
    }
    return true;
  } catch {
    return false;
  }
}

/** Returns what follows `start` in each key that begins with it. */
export function keysAfter(start: string): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => rest(key, start) ?? []);
  } catch {
    return [];
  }
}

/** Calls back when another tab changes a value whose key begins with `start`. */
export function watch(start: string, changed: (after: string, value: string | undefined) => void): void {
  addEventListener("storage", ({ key, newValue }) => {
    const after = rest(key ?? "", start);
    if (after !== undefined) {
      changed(after, newValue ?? undefined);
    }
  });
}

function rest(key: string, start: string): string | undefined {
  return key.startsWith(prefix + start) ? key.slice((prefix + start).length) : undefined;
}
