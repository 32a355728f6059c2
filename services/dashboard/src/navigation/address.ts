import { Store, useStore } from "../state/Store";

export type AddressParameters = Record<string, string | undefined>;

/** The address, #/VIEW?PARAMETERS, holds all that identifies a screen, so that every screen can be shared. */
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
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (value) {
      query.append(name, value);
    }
  }

  const text = query.toString();
  return text ? `#/${view}?${text}` : `#/${view}`;
}

/** Like href, but keeps the time that the slider is at. */
export const hrefAtShownTime = (view: string, parameters: AddressParameters = {}) =>
  href(view, { ...parameters, asOf: address.get().parameters.asOf });

/** The parameters that each view last had. The workspace fills it, because only it knows which view an empty address means. */
export const lastParameters = new Map<string, AddressParameters>();

/** The address of a list, with the filters that the user left it with. */
export const hrefBackToList = (view: string) => hrefAtShownTime(view, lastParameters.get(view));

export function navigate(view: string, parameters?: AddressParameters) {
  location.hash = href(view, parameters);
}

/** Changes the present screen, with no new step in the browser's history. */
export function updateParameters(changes: AddressParameters) {
  const { view, parameters } = address.get();
  address.set({ view, parameters: { ...parameters, ...changes } });
  history.replaceState(null, "", href(view, address.get().parameters));
}
