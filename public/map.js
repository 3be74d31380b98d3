// The only code that touches MapLibre. What is drawn, and what a click means, is decided in app/src/map.
import { LngLatBounds, Map as MapLibre, NavigationControl, ScaleControl } from "./maplibre-gl.mjs";

/** @typedef {import("maplibre-gl").MapMouseEvent | import("maplibre-gl").MapTouchEvent} Pointer */

const REACH_PIXELS = 6;
const MIN_DRAG_PIXELS = 4;

export class MapGlue {
  /**
   * @param {HTMLElement} container
   * @param {string} style
   * @param {(event: string) => void} onEvent
   */
  constructor(container, style, onEvent) {
    const parsed = JSON.parse(style);
    /** @type {string[]} The layers that answer the pointer. */
    this.layers = parsed.metadata.interactive;
    /** @param {object} event */
    this.tell = (event) => onEvent(JSON.stringify(event));
    /** @param {object} gesture */
    this.tellGesture = (gesture) => this.tell({ kind: "gesture", gesture });
    const locale = { "Map.Title": container.dataset.label ?? "Map" };
    const attributionControl = { compact: false, customAttribution: parsed.metadata.attribution };
    // Labels that fade in and out are motion too.
    const fadeDuration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 300;
    const flat = { dragRotate: false, maxPitch: 0 };
    this.map = new MapLibre({ container, style: parsed, locale, attributionControl, fadeDuration, ...flat });
    this.map.addControl(new NavigationControl({ showCompass: false }), "bottom-right").addControl(new ScaleControl());
    // The browser tests read what is drawn from here.
    Object.assign(container, { map: this.map });
    this.listen();
  }

  listen() {
    const map = this.map;
    map.once("style.load", () => this.tell({ kind: "ready" }));
    map.on("moveend", () => this.tell({ kind: "moved", bounds: map.getBounds().toArray().flat() }));
    map.on("sourcedata", ({ sourceId, tile }) => {
      if (sourceId !== "tiles" || !tile) return;
      // MapLibre raises no error for a tile that answers 404. Only the tile's state tells.
      this.tell({ kind: tile.state === "errored" ? "tile_failed" : "tile_loaded" });
    });
    map.on("error", (event) => ("tile" in event ? this.tell({ kind: "tile_failed" }) : console.error(event.error)));
    map.on("click", (event) => this.tellGesture({ kind: "click", ...this.under(event) }));
    map.on("mousemove", (event) => this.tellGesture({ kind: "hover", ...this.under(event) }));
    map.on("mouseout", () => this.tellGesture({ kind: "hover", features: [] }));
    map.on("mousedown", (event) => this.drag(event, "mousemove", "mouseup"));
    map.on("touchstart", (event) => this.drag(event, "touchmove", "touchend"));
  }

  /** @param {Pointer} event */
  under({ point: { x, y }, lngLat }) {
    const layers = this.layers.filter((layer) => this.map.getLayer(layer));
    const corner = /** @returns {[number, number]} */ (/** @type {number} */ by) => [x + by, y + by];
    const found = this.map.queryRenderedFeatures([corner(-REACH_PIXELS), corner(REACH_PIXELS)], { layers });
    return { at: lngLat.wrap().toArray(), features: found.slice(0, 20).map((feature) => feature.properties) };
  }

  /**
   * @param {Pointer} start
   * @param {"mousemove" | "touchmove"} move
   * @param {"mouseup" | "touchend"} end
   */
  drag(start, move, end) {
    const held = this.under(start).features.find((feature) => feature.draggable);
    if (!held) return;
    start.preventDefault();
    const follow = (/** @type {Pointer} */ event) => this.tellGesture({ kind: "drag", at: event.lngLat.toArray() });
    this.map.on(move, follow);
    this.map.once(end, (event) => {
      this.map.off(move, follow);
      const hasMoved = event.point.dist(start.point) > MIN_DRAG_PIXELS;
      this.tellGesture(hasMoved ? { kind: "drop", held, ...this.under(event) } : { kind: "drag" });
    });
  }

  /**
   * @param {string} source
   * @param {string} geojson
   */
  setData(source, geojson) {
    /** @type {import("maplibre-gl").GeoJSONSource} */ (this.map.getSource(source)).setData(JSON.parse(geojson));
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  setState(name, value) {
    this.map.setGlobalStateProperty(name, JSON.parse(value));
  }

  /**
   * @param {string} name
   * @param {number} side
   * @param {Uint8Array} pixels
   */
  addImage(name, side, pixels) {
    this.map.addImage(name, { width: side, height: side, data: pixels.slice() }, { pixelRatio: 2 });
  }

  /**
   * @param {Float64Array} box West, south, east, north.
   * @param {boolean} animate
   */
  fit([west = 0, south = 0, east = 0, north = 0], animate) {
    const { clientWidth, clientHeight } = this.map.resize().getContainer();
    const margin = Math.min(64, clientWidth / 8, clientHeight / 8);
    // The play button and the scale lie along the bottom.
    const padding = { top: margin, left: margin, right: margin, bottom: 1.6 * margin };
    this.map.fitBounds(new LngLatBounds([west, south, east, north]), { padding, maxZoom: 16, animate, duration: 450 });
  }

  /** @param {MapGlue} leader */
  follow({ map: leader }) {
    leader.on("move", () => {
      const center = leader.getCenter();
      const zoom = leader.getZoom();
      const isThere = this.map.getZoom() === zoom && this.map.getCenter().distanceTo(center) < 0.01;
      if (!isThere && !this.map.isMoving()) this.map.jumpTo({ center, zoom });
    });
  }

  remove() {
    this.map.remove();
  }
}
