import { Store } from "./Store";

/** A cell that this browser remembers. Where storage is forbidden, it lasts as long as the page. */
export function persistedStore<T extends string>(name: string, usual: T): Store<T> {
  const key = `aiem.${name}`;
  try {
    const cell = new Store((localStorage.getItem(key) as T | null) ?? usual);
    cell.subscribe(() => localStorage.setItem(key, cell.get()));
    addEventListener("storage", (change) => change.key === key && cell.set((change.newValue as T | null) ?? usual));
    return cell;
  } catch {
    return new Store(usual);
  }
}
