import { useEffect } from "react";
import type { PicturedEnd } from "../api/types";
import type { Point } from "../geometry/Point";
import { Store } from "../state/Store";

/** What a screen asks of the map. */
export interface MapFocus {
  /** Whenever this changes, the map zooms to the links or antennas in focus. Without it, the map stays where it is. */
  subject?: string;
  /** These stand out, and the others fade. */
  links?: string[];
  /** Interfering paths, from the transmitter to the victim. */
  paths?: [Point, Point][];
  antennas?: { end: PicturedEnd; isVictim: boolean }[];
  /** The ends of a link that is being edited. */
  draft?: { a?: Point; b?: Point };
  /** While this is set, a click picks a place and does not select links. */
  onPick?: (place: Point) => void;
}

export const mapFocus = new Store<MapFocus>({});

/** @param focus Must be memoized, or the map is redrawn at every render. */
export function useMapFocus(focus: MapFocus) {
  useEffect(() => {
    mapFocus.set(focus);
    return () => mapFocus.set({});
  }, [focus]);
}
