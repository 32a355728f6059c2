import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from "maplibre-gl";
import { linkStyles } from "../network/linkStyles";
import type { Theme } from "../ui/theme";
import { collection } from "./features";
import { mapColours } from "./mapColours";

export const linkLayers = ["links", "proposed links"];

const is = (property: string, value: string): ExpressionSpecification => ["==", ["get", property], value];
const isA = (geometry: string): ExpressionSpecification => ["==", ["geometry-type"], geometry];
const opacity: ExpressionSpecification = ["case", ["get", "isFaded"], 0.3, 1];

// The style names no font server, so MapLibre draws the text with the browser's own fonts.
const font = ["system-ui", "sans-serif"];

function byLinkStyle(valueOf: (style: (typeof linkStyles)["licensed"]) => string | number) {
  const cases = Object.entries(linkStyles).flatMap(([name, style]) => [name, valueOf(style)]);
  return ["match", ["get", "style"], ...cases, valueOf(linkStyles.licensed)] as unknown as ExpressionSpecification;
}

export function styleFor(theme: Theme, tileUrl: string | undefined): StyleSpecification {
  const source = () => ({ type: "geojson" as const, data: collection([]) });
  const { water, land, border } = mapColours[theme];
  const sources: StyleSpecification["sources"] = { land: source(), links: source(), focus: source() };
  const background: LayerSpecification[] = [
    { id: "water", type: "background", paint: { "background-color": water } },
    { id: "land", type: "fill", source: "land", paint: { "fill-color": land, "fill-outline-color": border } },
  ];
  if (tileUrl) {
    sources.tiles = { type: "raster", tiles: [tileUrl], tileSize: 256, maxzoom: 18 };
    background.push({ id: "tiles", type: "raster", source: "tiles", paint: { "raster-opacity": theme === "dark" ? 0.4 : 0.8 } });
  }

  return { version: 8, sources, layers: [...background, ...networkLayers(theme), ...focusLayers(theme)] };
}

function networkLayers(theme: Theme): LayerSpecification[] {
  const { ink, halo } = mapColours[theme];
  const paint = {
    "line-color": byLinkStyle((style) => style[theme]),
    "line-width": ["*", byLinkStyle((style) => style.widthPx), ["case", ["get", "isCrowded"], 0.5, 1]] as ExpressionSpecification,
    "line-offset": ["get", "offsetPx"] as ExpressionSpecification,
    "line-opacity": ["case", ["all", ["get", "isFaded"], ["get", "isCrowded"]], 0.13, opacity] as ExpressionSpecification,
  };
  const text = { "text-color": ink, "text-halo-color": halo, "text-halo-width": 1.5, "text-opacity": opacity };
  return [
    {
      id: "links",
      type: "line",
      source: "links",
      filter: ["all", isA("LineString"), ["!", is("status", "proposed")]],
      layout: { "line-sort-key": ["get", "rank"], "line-cap": "square" },
      paint,
    },
    {
      id: "proposed links",
      type: "line",
      source: "links",
      filter: is("status", "proposed"),
      layout: { "line-sort-key": ["get", "rank"] },
      paint: { ...paint, "line-dasharray": [3, 1.5] },
    },
    {
      id: "sites",
      type: "circle",
      source: "links",
      filter: isA("Point"),
      paint: {
        "circle-radius": 3,
        "circle-color": halo,
        "circle-stroke-color": ink,
        "circle-stroke-width": 1.5,
        "circle-stroke-opacity": opacity,
      },
    },
    {
      id: "site names",
      type: "symbol",
      source: "links",
      filter: isA("Point"),
      minzoom: 7,
      layout: {
        "text-field": ["get", "name"],
        "text-font": font,
        "text-size": 11,
        "text-variable-anchor": ["top", "bottom", "left", "right"],
        "text-radial-offset": 0.8,
      },
      paint: text,
    },
    {
      id: "link names",
      type: "symbol",
      source: "links",
      filter: ["to-boolean", ["get", "label"]],
      layout: {
        "text-field": ["concat", byLinkStyle((style) => style.mark && `${style.mark} `), ["get", "label"]],
        "text-font": font,
        "text-size": 12,
        "text-offset": [0, -0.9],
        "symbol-placement": "line-center",
        "symbol-sort-key": ["-", ["get", "rank"]],
      },
      paint: text,
    },
  ];
}

function focusLayers(theme: Theme): LayerSpecification[] {
  const { ink, halo } = mapColours[theme];
  const colour: ExpressionSpecification = ["case", ["get", "isVictim"], linkStyles.interfered[theme], linkStyles.interfering[theme]];
  return [
    { id: "patterns", type: "fill", source: "focus", filter: is("kind", "pattern"), paint: { "fill-color": colour, "fill-opacity": 0.2 } },
    {
      id: "pattern edges",
      type: "line",
      source: "focus",
      filter: is("kind", "pattern"),
      paint: { "line-color": colour, "line-width": 1.2 },
    },
    {
      id: "paths",
      type: "line",
      source: "focus",
      filter: is("kind", "path"),
      layout: { "line-cap": "round" },
      paint: { "line-color": ink, "line-width": 3, "line-dasharray": [0.1, 2] },
    },
    {
      id: "draft",
      type: "line",
      source: "focus",
      filter: is("kind", "draft"),
      paint: { "line-color": ink, "line-width": 3, "line-dasharray": [3, 1.5] },
    },
    {
      id: "ends",
      type: "circle",
      source: "focus",
      filter: is("kind", "end"),
      paint: { "circle-radius": 6, "circle-color": colour, "circle-stroke-color": halo, "circle-stroke-width": 2 },
    },
    {
      id: "end names",
      type: "symbol",
      source: "focus",
      filter: is("kind", "end"),
      layout: {
        "text-field": ["get", "name"],
        "text-font": font,
        "text-size": 14,
        "text-variable-anchor": ["bottom", "top", "left", "right"],
        "text-radial-offset": 0.9,
      },
      paint: { "text-color": ink, "text-halo-color": halo, "text-halo-width": 2 },
    },
  ];
}
