import { useSyncExternalStore } from "react";

/** A value that lives outside React, and that components can follow. */
export class Cell<T> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: T) {}

  get = () => this.value;

  set = (value: T) => {
    this.value = value;
    this.listeners.forEach((listener) => listener());
  };

  subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };
}

export function useCell<T>(cell: Cell<T>): T {
  return useSyncExternalStore(cell.subscribe, cell.get);
}

/** A cell that this browser remembers. Where storage is forbidden, it lasts as long as the page. */
export function remembered<T extends string>(name: string, usual: T): Cell<T> {
  const key = `aiem.${name}`;
  try {
    const cell = new Cell((localStorage.getItem(key) as T | null) ?? usual);
    cell.subscribe(() => localStorage.setItem(key, cell.get()));
    addEventListener("storage", (change) => change.key === key && cell.set((change.newValue as T | null) ?? usual));
    return cell;
  } catch {
    return new Cell(usual);
  }
}
