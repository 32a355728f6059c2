import { amend, useAddress } from "../navigation/address";

// With the chosen pattern, as many as there are styles of line.
const mostOverlaid = 5;

// No id has a slash.
const namesIn = (text = "") => [...new Set(text.split("/").filter(Boolean))].slice(0, mostOverlaid);

/** The patterns, or the masks, that the address lays over the chosen pattern. */
export function useOverlay(parameter: "overlay" | "masks") {
  const { parameters } = useAddress();
  const names = namesIn(parameters[parameter]);
  const has = (name: string) => names.includes(name);
  return {
    names,
    has,
    isFull: namesIn(parameters.overlay).length + namesIn(parameters.masks).length >= mostOverlaid,
    toggle: (name: string) => amend({ [parameter]: (has(name) ? names.filter((other) => other !== name) : [...names, name]).join("/") }),
  };
}
