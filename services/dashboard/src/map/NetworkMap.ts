import type { Feature } from "geojson";
import {
  Map as LibreMap,
  NavigationControl,
  ScaleControl,
  setWorkerUrl,
  type GeoJSONSource,
  type LngLat,
  type MapMouseEvent,
} from "maplibre-gl";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?url";
import { boxAround, type Box } from "../geometry/Box";
import { placeOf, type Point } from "../geometry/Point";
import { t } from "../language/translate";
import { emptyNetworkState, type LinkSummary, type NetworkState } from "../network/NetworkState";
import type { Theme } from "../ui/theme";
import { decimateLinks } from "./decimateLinks";
import { collection, focusFeatures, linkFeatures, rankOf } from "./features";
import type { MapFocus } from "./mapFocus";
import { landIn } from "./outline";
import { linkLayers, styleFor } from "./style";

setWorkerUrl(workerUrl);

const maxLinks = 3000;
const maxLinksWithSites = 400;
const clickRadiusPx = 6;
const antennaRadiusPx = 130;
const overview = "overview";

export interface MapListener {
  /** Links may lie on top of each other, so a click can meet several, or none. */
  onLinks: (ids: string[], atPx: { x: number; y: number }) => void;
  onDrawn: (drawn: number, inView: number) => void;
  onBusy: (isBusy: boolean) => void;
}

/** The MapLibre map, and all that is drawn on it. */
export class NetworkMap {
  private readonly map: LibreMap;
  private network = emptyNetworkState;
  private links: LinkSummary[] = [];
  private focus: MapFocus = {};
  private land = new Set<Feature>();
  private fittedSubject?: string;
  private savedOverview?: { subject: string; center: LngLat; zoom: number };
  private pendingOutlines = 0;

  constructor(
    container: HTMLElement,
    theme: Theme,
    tileUrl: string | undefined,
    private readonly listener: MapListener,
  ) {
    const map = new LibreMap({
      container,
      style: styleFor(theme, tileUrl),
      center: [0, 15],
      zoom: 1,
      maxZoom: 18,
      maxPitch: 0,
      // North stays up, so that azimuths can be read.
      dragRotate: false,
      attributionControl: false,
      fadeDuration: 0,
    });
    this.map = map;
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new NavigationControl({ showCompass: false })).addControl(new ScaleControl(), "bottom-right");
    this.relabel();
    map.on("style.load", () => this.draw());
    map.on("moveend", () => this.draw());
    map.on("idle", () => this.reportIfIdle());
    map.on("movestart", () => {
      listener.onLinks([], { x: 0, y: 0 });
      listener.onBusy(true);
    });
    map.on("click", (click) => this.handleClick(click));
    map.on("mousemove", (move) => {
      if (!map.isMoving()) {
        this.setCursor(this.linksAt(move).length > 0);
      }
    });
  }

  show(network: NetworkState, links: LinkSummary[], focus: MapFocus, filterKey: string) {
    const isSame = network.conditions === this.network.conditions && links === this.links && focus === this.focus;
    this.network = network;
    this.links = links;
    this.focus = focus;
    this.setCursor(false);

    // The map goes to each new subject once, and otherwise stays where the user has put it.
    const subject = focus.subject ?? `${overview} ${filterKey}`;
    let hasMoved = false;
    if (subject !== this.fittedSubject) {
      hasMoved = this.goTo(subject);
    }

    // A move draws the map by itself.
    if (!hasMoved && !isSame) {
      this.draw();
    }
  }

  /** Returns whether the map moved. On the way back from an alert or a link, it restores the overview as the user left it. */
  private goTo(subject: string): boolean {
    if (this.fittedSubject?.startsWith(overview)) {
      this.savedOverview = { subject: this.fittedSubject, center: this.map.getCenter(), zoom: this.map.getZoom() };
    }

    if (subject !== this.savedOverview?.subject) {
      return this.fit(subject);
    }

    this.fittedSubject = subject;
    this.map.jumpTo(this.savedOverview);
    return true;
  }

  /** Zooms to the subject of the screen or, if there is none, to every link. Returns whether the map moved. */
  fit(subject = this.fittedSubject): boolean {
    const points = this.pointsToFit();
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (points.length === 0 || clientHeight === 0) {
      return false;
    }

    const [west, south, east, north] = boxAround(points);
    const wantedPadding = this.focus.antennas?.length ? antennaRadiusPx + 30 : 70;
    const padding = Math.min(wantedPadding, clientWidth / 4, clientHeight / 4);
    this.fittedSubject = subject;
    this.map.resize().fitBounds([west, Math.max(south, -85), east, Math.min(north, 85)], { padding, maxZoom: 15, animate: false });
    return true;
  }

  private pointsToFit(): Point[] {
    const { links: ids = [], antennas = [], draft = {} } = this.focus;
    if (antennas.length > 1) {
      return antennas.map(({ end }) => [end.longitudeDeg, end.latitudeDeg]);
    }

    if (draft.a && draft.b) {
      return [draft.a, draft.b];
    }

    const links = ids.length > 0 ? this.linksWithIds(ids) : this.links;
    return links.flatMap((link) => [link.a, link.b]);
  }

  private linksWithIds(ids: string[]): LinkSummary[] {
    return ids.map((id) => this.network.links?.get(id)).filter((link) => link !== undefined);
  }

  restyle(theme: Theme, tileUrl: string | undefined) {
    this.land.clear();
    this.map.setStyle(styleFor(theme, tileUrl), { diff: false });
  }

  /** MapLibre takes its labels only when it is created, and the language may change later. */
  relabel() {
    this.map.getCanvas().ariaLabel = t("Map");
    this.labelButton(".maplibregl-ctrl-zoom-in", t("Zoom in"));
    this.labelButton(".maplibregl-ctrl-zoom-out", t("Zoom out"));
  }

  private labelButton(selector: string, label: string) {
    const button = this.map.getContainer().querySelector<HTMLElement>(selector);
    if (button) {
      button.title = label;
      button.ariaLabel = label;
    }
  }

  remove() {
    this.map.remove();
  }

  private draw() {
    const source = (name: string) => this.map.getSource<GeoJSONSource>(name);
    if (!source("links")) {
      return;
    }

    // A margin around the view is drawn too, so that panning does not uncover an empty map.
    const [[west, south], [east, north]] = this.map.getBounds().toArray();
    const wideDeg = (east - west) / 4;
    const highDeg = (north - south) / 4;
    const view: Box = [west - wideDeg, south - highDeg, east + wideDeg, north + highDeg];
    const inFocus = new Set(this.focus.links);
    const { drawn, inView } = decimateLinks(this.links, view, maxLinks, (link) => rankOf(link, this.network));
    const focusedLinks = this.linksWithIds([...inFocus].slice(0, maxLinks));
    const links = [...new Set(drawn.concat(focusedLinks))];
    const { clientHeight } = this.map.getContainer();
    const kmPerPx = ((north - south) * 111.2) / Math.max(1, clientHeight);

    const antennaRadiusKm = Math.min(antennaRadiusPx, clientHeight / 4) * kmPerPx;
    const focusData = collection(focusFeatures(this.focus, antennaRadiusKm));
    const linkData = collection(linkFeatures(links, this.network, inFocus, inView > maxLinksWithSites));
    void source("focus")?.setData(focusData);
    void source("links")
      ?.setData(linkData)
      .then(() => this.listener.onDrawn(drawn.length, inView));

    // The outline is only a backdrop. If it cannot be fetched now, the next move tries again.
    void this.drawOutline(view).catch(() => undefined);
  }

  private async drawOutline(view: Box) {
    const zoom = this.map.getZoom();
    this.pendingOutlines++;
    this.listener.onBusy(true);
    try {
      const land = await landIn(view, zoom);
      if (zoom === this.map.getZoom() && land.some((shape) => !this.land.has(shape))) {
        this.land = new Set(land);
        await this.map.getSource<GeoJSONSource>("land")?.setData(collection(land));
      }
    } finally {
      this.pendingOutlines--;
      this.map.triggerRepaint();
    }
  }

  private reportIfIdle() {
    if (this.pendingOutlines === 0 && this.network.links && this.network.alerts) {
      this.listener.onBusy(false);
    }
  }

  private handleClick(click: MapMouseEvent) {
    if (this.focus.onPick) {
      this.focus.onPick(placeOf(click.lngLat.toArray()));
    } else {
      this.listener.onLinks(this.linksAt(click), click.point);
    }
  }

  private linksAt({ point: { x, y } }: MapMouseEvent): string[] {
    const around: [[number, number], [number, number]] = [
      [x - clickRadiusPx, y - clickRadiusPx],
      [x + clickRadiusPx, y + clickRadiusPx],
    ];
    const found = this.map.getLayer("links") ? this.map.queryRenderedFeatures(around, { layers: linkLayers }) : [];
    return [...new Set(found.map((feature) => String(feature.properties.id)))];
  }

  private setCursor(isOverLink: boolean) {
    const { style } = this.map.getCanvas();
    if (this.focus.onPick) {
      style.cursor = "crosshair";
    } else {
      style.cursor = isOverLink ? "pointer" : "";
    }
  }
}
