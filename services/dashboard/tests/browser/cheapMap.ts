/**
 * Runs in the page, and removes the two parts of the map that cost the most and that no test can see: painting pixels in software,
 * and the outlines of the countries. MapLibre still loads the style, compiles its shaders, lays out the links and answers clicks.
 */
export function installCheapMap() {
  for (const method of ["clear", "drawArrays", "drawElements"] as const) {
    WebGL2RenderingContext.prototype[method] = () => undefined;
  }

  const emptyAtlas = { type: "Topology", arcs: [], objects: { countries: { type: "GeometryCollection", geometries: [] } } };
  const realFetch = window.fetch;
  window.fetch = (resource, options) => {
    const isAtlas = typeof resource === "string" && resource.startsWith("/assets/countries-");
    return isAtlas ? Promise.resolve(Response.json(emptyAtlas)) : realFetch(resource, options);
  };
}
