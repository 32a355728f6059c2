import { Store } from "./Store";

/** A store that is kept in localStorage and shared between tabs. Where storage is forbidden, it lasts as long as the page. */
export function persistedStore<T extends string>(name: string, defaultValue: T): Store<T> {
  const key = `aiem.${name}`;
  try {
    const saved = localStorage.getItem(key) as T | null;
    const store = new Store(saved ?? defaultValue);
    store.subscribe(() => localStorage.setItem(key, store.get()));
    addEventListener("storage", (change) => {
      if (change.key === key) {
        store.set((change.newValue as T | null) ?? defaultValue);
      }
    });
    return store;
  } catch {
    return new Store(defaultValue);
  }
}
