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
import { boxAround, placeOf, type Box, type Point } from "../geometry/geometry";
import { t } from "../language/translate";
import { nothingYet, type BriefLink, type Situation } from "../network/situation";
import type { Theme } from "../ui/theme";
import { collection, focusFeatures, linkFeatures, rankOf } from "./features";
import type { Focus } from "./focus";
import { landIn } from "./outline";
import { linkLayers, styleFor } from "./style";
import { thin } from "./thinning";

setWorkerUrl(workerUrl);

const mostLinks = 3000;
const mostLinksWithSites = 400;
const reachPx = 6;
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
  private situation = nothingYet;
  private links: BriefLink[] = [];
  private focus: Focus = {};
  private land = new Set<Feature>();
  private fitted?: string;
  private left?: { subject: string; center: LngLat; zoom: number };
  private outlinesAwaited = 0;

  constructor(
    container: HTMLElement,
    theme: Theme,
    tileUrl: string | undefined,
    private readonly listener: MapListener,
  ) {
    const map = (this.map = new LibreMap({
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
    }));
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.addControl(new NavigationControl({ showCompass: false })).addControl(new ScaleControl(), "bottom-right");
    this.relabel();
    map.on("style.load", () => this.draw());
    map.on("moveend", () => this.draw());
    map.on("idle", () => this.tellIfDone());
    map.on("movestart", () => {
      listener.onLinks([], { x: 0, y: 0 });
      listener.onBusy(true);
    });
    map.on("click", (click) =>
      this.focus.onPick ? this.focus.onPick(placeOf(click.lngLat.toArray())) : listener.onLinks(this.linksAt(click), click.point),
    );
    map.on("mousemove", (move) => !map.isMoving() && this.setCursor(this.linksAt(move).length > 0));
  }

  show(situation: Situation, links: BriefLink[], focus: Focus, filterKey: string) {
    const isSame = situation.conditions === this.situation.conditions && links === this.links && focus === this.focus;
    [this.situation, this.links, this.focus] = [situation, links, focus];
    this.setCursor(false);

    // It goes to each new subject once, and otherwise stays where the user has put it.
    const subject = focus.subject ?? `${overview} ${filterKey}`;
    if (!(subject !== this.fitted && this.goTo(subject)) && !isSame) {
      this.draw();
    }
  }

  /** Back from an alert or a link, the overview is as it was left. */
  private goTo(subject: string): boolean {
    if (this.fitted?.startsWith(overview)) {
      this.left = { subject: this.fitted, center: this.map.getCenter(), zoom: this.map.getZoom() };
    }

    if (subject !== this.left?.subject) {
      return this.fit(subject);
    }

    this.fitted = subject;
    this.map.jumpTo(this.left);
    return true;
  }

  /** To the subject of the screen or, failing that, to every link. */
  fit(subject = this.fitted): boolean {
    const { links = [], antennas = [], draft = {} } = this.focus;
    const chosen = links.flatMap((id) => this.situation.links?.get(id) ?? []);
    const points: Point[] =
      antennas.length > 1
        ? antennas.map(({ end }) => [end.longitudeDeg, end.latitudeDeg])
        : draft.a && draft.b
          ? [draft.a, draft.b]
          : (links.length > 0 ? chosen : this.links).flatMap((link) => [link.a, link.b]);
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (points.length === 0 || clientHeight === 0) {
      return false;
    }

    const [west, south, east, north] = boxAround(points);
    const padding = Math.min(antennas.length > 0 ? antennaRadiusPx + 30 : 70, clientWidth / 4, clientHeight / 4);
    this.fitted = subject;
    this.map.resize().fitBounds([west, Math.max(south, -85), east, Math.min(north, 85)], { padding, maxZoom: 15, animate: false });
    return true;
  }

  restyle(theme: Theme, tileUrl: string | undefined) {
    this.land.clear();
    this.map.setStyle(styleFor(theme, tileUrl), { diff: false });
  }

  /** MapLibre takes its words only when it is created, and the language may change later. */
  relabel() {
    this.map.getCanvas().ariaLabel = t("Map");
    for (const [way, name] of Object.entries({ in: t("Zoom in"), out: t("Zoom out") })) {
      Object.assign(this.map.getContainer().querySelector(`.maplibregl-ctrl-zoom-${way}`) ?? {}, { title: name, ariaLabel: name });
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

    // With a margin, so that a pan finds something drawn.
    const [[west, south], [east, north]] = this.map.getBounds().toArray();
    const wideDeg = (east - west) / 4;
    const highDeg = (north - south) / 4;
    const view: Box = [west - wideDeg, south - highDeg, east + wideDeg, north + highDeg];
    const inFocus = new Set(this.focus.links);
    const { drawn, inView } = thin(this.links, view, mostLinks, (link) => rankOf(link, this.situation));
    const links = [...new Set([...drawn, ...[...inFocus].slice(0, mostLinks).flatMap((id) => this.situation.links?.get(id) ?? [])])];
    const { clientHeight } = this.map.getContainer();
    const kmPerPx = ((north - south) * 111.2) / Math.max(1, clientHeight);

    void source("focus")?.setData(collection(focusFeatures(this.focus, Math.min(antennaRadiusPx, clientHeight / 4) * kmPerPx)));
    void source("links")
      ?.setData(collection(linkFeatures(links, this.situation, inFocus, inView > mostLinksWithSites)))
      .then(() => this.listener.onDrawn(drawn.length, inView));

    // The outline is only a backdrop. If it cannot be fetched now, the next move tries again.
    void this.drawOutline(view).catch(() => undefined);
  }

  private async drawOutline(view: Box) {
    const zoom = this.map.getZoom();
    this.outlinesAwaited++;
    this.listener.onBusy(true);
    try {
      const land = await landIn(view, zoom);
      if (zoom === this.map.getZoom() && land.some((shape) => !this.land.has(shape))) {
        this.land = new Set(land);
        await this.map.getSource<GeoJSONSource>("land")?.setData(collection(land));
      }
    } finally {
      this.outlinesAwaited--;
      this.map.triggerRepaint();
    }
  }

  private tellIfDone() {
    if (this.outlinesAwaited === 0 && this.situation.links && this.situation.alerts) {
      this.listener.onBusy(false);
    }
  }

  private linksAt({ point: { x, y } }: MapMouseEvent): string[] {
    const around: [[number, number], [number, number]] = [
      [x - reachPx, y - reachPx],
      [x + reachPx, y + reachPx],
    ];
    const found = this.map.getLayer("links") ? this.map.queryRenderedFeatures(around, { layers: linkLayers }) : [];
    return [...new Set(found.map((feature) => String(feature.properties.id)))];
  }

  private setCursor(isOverLink: boolean) {
    this.map.getCanvas().style.cursor = this.focus.onPick ? "crosshair" : isOverLink ? "pointer" : "";
  }
}
