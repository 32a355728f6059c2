import { Store, useStore } from "../state/Store";

export type AddressParameters = Record<string, string | undefined>;

/** All that tells one screen from another is in the address, as #/VIEW?PARAMETERS, so every screen can be shared. */
export interface Address {
  view: string;
  parameters: AddressParameters;
}

function read(): Address {
  const [, view = "", query] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { view, parameters: Object.fromEntries(new URLSearchParams(query)) };
}

const address = new Store(read());
addEventListener("hashchange", () => address.set(read()));

export const useAddress = () => useStore(address);

export function href(view: string, parameters: AddressParameters = {}): string {
  const query = new URLSearchParams(Object.entries(parameters).filter((entry): entry is [string, string] => Boolean(entry[1]))).toString();
  return `#/${view}${query && `?${query}`}`;
}

/** To a view of the time that is being looked at. */
export const hrefThen = (view: string, parameters: AddressParameters = {}) =>
  href(view, { ...parameters, asOf: address.get().parameters.asOf });

/** The parameters that each view last had. The start has no name in the address, so the workspace keeps this. */
export const lastSeen = new Map<string, AddressParameters>();

/** To a list, with the filters that it was left with. */
export const hrefBack = (view: string) => hrefThen(view, lastSeen.get(view));

export function go(view: string, parameters?: AddressParameters) {
  location.hash = href(view, parameters);
}

/** Changes the present screen, with no new step in the browser's history. */
export function amend(changes: AddressParameters) {
  const { view, parameters } = address.get();
  address.set({ view, parameters: { ...parameters, ...changes } });
  history.replaceState(null, "", href(view, address.get().parameters));
}
