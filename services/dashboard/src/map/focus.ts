import { useEffect } from "react";
import type { PicturedEnd } from "../api/types";
import type { Point } from "../geometry/geometry";
import { Store } from "../state/Store";

/** What a screen asks of the map. */
export interface Focus {
  /** The map goes to the links and ends below whenever this changes. Without it, the map stays where it is. */
  subject?: string;
  /** These stand out, and the others fade. */
  links?: string[];
  /** Interfering paths, from the transmitter to the victim. */
  paths?: [Point, Point][];
  antennas?: { end: PicturedEnd; isVictim: boolean }[];
  /** The ends of a link that is being edited. */
  draft?: { a?: Point; b?: Point };
  /** Takes the next click, in place of the links. */
  onPick?: (place: Point) => void;
}

export const focus = new Store<Focus>({});

/** @param wanted It must be memoized. */
export function useMapFocus(wanted: Focus) {
  useEffect(() => {
    focus.set(wanted);
    return () => focus.set({});
  }, [wanted]);
}
