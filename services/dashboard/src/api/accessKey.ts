import { persistedStore } from "../state/persistedStore";

/** Empty while nobody is signed in. */
export const accessKey = persistedStore<string>("key", "");

/** Signs in from /#key=KEY, and leaves the key neither in the address bar nor in the history. */
export function takeKeyFromAddress() {
  const key = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("key");
  if (key !== null) {
    history.replaceState(null, "", location.pathname);
    accessKey.set(key.trim());
    dispatchEvent(new HashChangeEvent("hashchange"));
  }
}
