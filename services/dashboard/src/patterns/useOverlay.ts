import { updateParameters, useAddress } from "../navigation/address";

// There are six styles of line, and the chosen pattern takes one.
const maxOverlaid = 5;

// A slash separates the names, because no id contains one.
const namesIn = (text = "") => [...new Set(text.split("/").filter(Boolean))].slice(0, maxOverlaid);

/** The other patterns, or the masks, that are plotted with the chosen pattern. They are kept in the address. */
export function useOverlay(parameter: "overlay" | "masks") {
  const { parameters } = useAddress();
  const names = namesIn(parameters[parameter]);
  const has = (name: string) => names.includes(name);
  function toggle(name: string) {
    const toggled = has(name) ? names.filter((other) => other !== name) : [...names, name];
    updateParameters({ [parameter]: toggled.join("/") });
  }

  return { names, has, isFull: namesIn(parameters.overlay).length + namesIn(parameters.masks).length >= maxOverlaid, toggle };
}
