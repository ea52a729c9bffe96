// The plan, in the site's metres. It draws what the server sends, and tells what the user does.
import { leaflet as L } from "nicegui-leaflet";

const COLOURS = { equipment: "#1a1a1a", staff: "#27527d", population: "#1f6b3a", buildings: "#555555", bunds: "#8a5a00", ignition_sources: "#a52a1d" };
const NEEDED = { point: 1, pair: 2, line: 2, polygon: 3 };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const NUDGE_PAUSE = 250; // ms after the last arrow, at which the move is told

const toMap = ([x, y]) => L.latLng(y, x);
const toBounds = ([west, south, east, north]) => L.latLngBounds([south, west], [north, east]);
const middle = (points) => [0, 1].map((n) => points.reduce((sum, point) => sum + point[n], 0) / points.length);

// As elements, since Leaflet would take a text for HTML.
function mark(kind, label) {
  const [root, text] = [document.createElement("div"), document.createElement("span")];
  root.className = `mark ${kind}`;
  text.textContent = label ?? "";
  if (label) root.append(text);
  return L.divIcon({ html: root, className: "handle", iconSize: [18, 18] });
}

export default {
  props: { shapes: Array, site: Array, picture: Object, contours: Array, zones: Object, zonesBusy: Boolean, mode: String, probe: Array, words: Object, resourcePath: String },
  emits: ["viewed", "probed", "picked", "moved", "removed", "resized", "drawn"],
  data: () => ({ tool: null, hint: "", corners: [], keyed: false, cursor: null, bar: null }),
  computed: {
    areas() {
      if (this.picture?.alone) return [];
      return (this.mode === "zones" ? this.zones?.areas : this.contours) ?? [];
    },
    canEnd() {
      return this.corners.length >= NEEDED[this.tool];
    },
  },
  template: `
    <div class="plan" :class="['mode-' + mode, { drawing: tool, keyed, 'zones-busy': zonesBusy, alone: picture?.alone }]" @keydown.esc="end([])" @keyup="keyed = true" @mousemove="keyed = false">
      <div ref="map" class="map" role="application" :aria-label="words.plan" @keydown.enter.self="enter"></div>
      <div class="crosshair" aria-hidden="true"></div>
      <div v-if="tool" class="hint" role="status">
        <span>{{ hint }}</span>
        <button v-if="canEnd" class="plain" @click="end(corners)">{{ words.done }}</button>
        <button class="plain" @click="end([])">{{ words.cancel }}</button>
      </div>
      <div v-if="areas.length" class="legend">
        <b v-if="mode !== 'zones'">{{ words.risk }}</b>
        <div v-for="area in areas"><i :class="{ dashed: !area.filled }" :style="area.filled && { background: area.colour }"></i>{{ area.label }}</div>
      </div>
      <div v-if="mode === 'zones' && zones?.towards != null" class="wind" aria-hidden="true" :style="{ rotate: zones.towards + 'deg' }">↑</div>
      <div v-if="bar" class="ruler">
        <span v-if="cursor">x {{ number(cursor[0]) }}; y {{ number(cursor[1]) }}</span>
        <span class="bar" :style="{ width: bar.pixels + 'px' }">{{ number(bar.metres) }} {{ words.m }}</span>
      </div>
    </div>`,
  async mounted() {
    await this.$nextTick();
    const style = Object.assign(document.createElement("link"), { rel: "stylesheet", href: `${window.path_prefix}${this.resourcePath}/leaflet/leaflet.css` });
    await new Promise((loaded) => document.head.append(Object.assign(style, { onload: loaded })));
    const still = { zoomAnimation: false, fadeAnimation: false, inertia: false, doubleClickZoom: false };
    const map = L.map(this.$refs.map, { crs: L.CRS.Simple, minZoom: -7, maxZoom: 7, zoomSnap: 0.25, keyboardPanDelta: 30, attributionControl: false, zoomControl: false, ...still });
    L.control.zoom({ zoomInTitle: this.words.in, zoomOutTitle: this.words.out }).addTo(map);
    map.createPane("picture").style.zIndex = 200;
    map.createPane("areas").style.zIndex = 300;
    Object.assign(this, { map, drawn: new Map(), shown: {}, groups: {} });
    map.on("click", (event) => this.click(this.toSite(event.latlng), event.latlng));
    map.on("dblclick", () => this.canEnd && this.end(this.corners));
    map.on("mousemove", (event) => this.point(event.latlng));
    map.on("moveend", this.viewed);
    this.fit(null);
    new ResizeObserver(() => this.$el.offsetWidth && map.invalidateSize()).observe(this.$el);
    this.refresh();
    this.$watch(() => [this.shapes, this.site, this.picture, this.areas, this.probe], this.refresh);
  },
  methods: {
    number: (value) => value.toLocaleString(document.documentElement.lang),
    // No finer than a pixel can tell.
    toSite(at) {
      const perMetre = this.map.getZoom() > 1 ? 10 : 1;
      return [at.lng, at.lat].map((own) => Math.round(own * perMetre) / perMetre);
    },
    fit(window) {
      if (!this.map) return;
      const near = (this.shapes ?? []).filter((own) => !this.site || own.sheet === "equipment" && own.form === "point");
      const points = [...near.flatMap((own) => own.points), ...(this.site ? [[0, 0], this.site] : [])];
      const bounds = window ? toBounds(window) : L.latLngBounds(points.map(toMap));
      if (!window && this.picture) bounds.extend(toBounds(this.picture.window));
      if (!bounds.isValid()) bounds.extend(toBounds([0, 0, 150, 100]));
      this.map.fitBounds(bounds.extend(this.around(bounds.getCenter())), { padding: [70, 70], animate: false });
    },
    around: ({ lat, lng }) => toBounds([lng - 10, lat - 10, lng + 10, lat + 10]),
    fitZones() {
      const points = this.zones ? [this.zones.source, ...this.zones.areas.flatMap((area) => area.rings.flat())] : [];
      const bounds = L.latLngBounds(points.map(toMap));
      if (bounds.isValid()) this.fit([bounds.getWest(), bounds.getSouth(), bounds.getEast(), bounds.getNorth()]);
    },
    viewed() {
      const [view, perMetre] = [this.map.getBounds().pad(0.05), 2 ** this.map.getZoom()];
      const metres = [5, 2, 1].map((own) => own * 10 ** Math.floor(Math.log10(120 / perMetre))).find((own) => own * perMetre <= 120);
      this.bar = { metres, pixels: metres * perMetre };
      this.point(this.map.getCenter());
      this.partLabels();
      if (this.$el.offsetWidth) this.$emit("viewed", { window: [view.getWest(), view.getSouth(), view.getEast(), view.getNorth()] });
    },
    // A label stands right of its mark, or else left. With no room it shows on hover or focus.
    partLabels() {
      const taken = [...this.$el.querySelectorAll(".mark:not(.corner, .spot)")].map((own) => own.getBoundingClientRect());
      const isFree = (box) => !taken.some((own) => own.left < box.right && box.left < own.right && own.top < box.bottom && box.top < own.bottom);
      const labels = [...this.$el.querySelectorAll(".mark span")].map((label) => {
        const [at, width] = [label.parentElement.getBoundingClientRect(), label.offsetWidth];
        return [label, [at.right + 3, at.left - 3 - width].map((left) => new DOMRect(left, at.top - 2, width, 15))];
      });
      for (const [label, places] of labels) {
        const place = places.findIndex(isFree);
        label.className = ["covered", "", "left"][place + 1];
        if (place >= 0) taken.push(places[place]);
      }
    },

    // Each part is drawn again only if it has changed.
    redraw(name, state, make) {
      const now = JSON.stringify(state);
      if (this.shown[name] === now || this.held === name) return false;
      const focused = document.activeElement?.dataset?.handle;
      this.groups[name]?.remove();
      this.shown[name] = now;
      this.groups[name] = L.layerGroup(state ? make() : []).addTo(this.map);
      if (focused && document.activeElement?.dataset?.handle !== focused) {
        [...this.$el.querySelectorAll("[data-handle]")].find((own) => own.dataset.handle === focused)?.focus({ preventScroll: true });
      }
      return true;
    },
    refresh() {
      const { picture, site, zones } = this;
      const placed = this.redraw("picture", picture, () => [L.imageOverlay(window.path_prefix + picture.address, toBounds(picture.window), { pane: "picture" })]);
      if (placed && picture?.alone) this.fit(picture.window);
      this.redraw("areas", this.areas, () => this.areas.toReversed().sort((one, other) => other.filled - one.filled).map(this.area));
      this.redraw("site", site, () => this.fence(site));
      const spot = this.mode === "zones" ? zones?.source : this.probe;
      this.redraw("spot", spot, () => [L.marker(toMap(spot), { icon: mark("spot"), interactive: false, keyboard: false })]);
      if (this.redraw("scenario", this.mode === "zones" && zones?.scenario, () => []) && this.mode === "zones") this.fitZones();
      const shapes = new Map((this.shapes ?? []).map((own) => [own.id, own]));
      for (const id of new Set([...this.drawn.keys(), ...shapes.keys()])) this.redraw(id, shapes.get(id), () => this.shape(shapes.get(id)));
      this.drawn = shapes;
      this.partLabels();
    },
    area: ({ rings, colour, filled }) =>
      L.polygon(rings.map((ring) => ring.map(toMap)), {
        pane: "areas", interactive: false, smoothFactor: 0.3, color: filled ? "#6b2a1a" : colour, weight: filled ? 0.8 : 2,
        dashArray: filled ? null : "8 5", fill: filled, fillColor: colour, fillOpacity: 1, className: "area",
      }),
    fence(size) {
      const fence = L.rectangle(toBounds([0, 0, ...size]), { color: "#1a1a1a", weight: 2, dashArray: "10 4 2 4", fill: false, interactive: false });
      const moving = (point) => fence.setBounds(toBounds([0, 0, ...point]));
      return [fence, this.handle("site", "size", size, mark("corner"), this.words.size, { moving, moved: (point) => this.$emit("resized", { point }) })];
    },
    shape(shape) {
      const { id, form, points, fixed } = shape;
      const style = { color: shape.faulty ? "#d00000" : (COLOURS[shape.sheet] ?? "#666666"), weight: shape.selected ? 3 : 2, fillOpacity: 0.12, interactive: false };
      const line = form === "point" ? L.circle(toMap(points[0]), { ...style, radius: shape.spread, fill: false, weight: 1, dashArray: "3 3" }) : L[form === "line" ? "polyline" : "polygon"](points.map(toMap), style);
      const show = (own) => (form === "point" ? line.setLatLng(toMap(own[0])) : line.setLatLngs(own.map(toMap)));
      const tell = (own) => this.$emit("moved", { id, points: own });
      // Off the middle, where a workplace or a corner's mark would cover it.
      const half = Math.floor(points.length / 2);
      const centre = form === "line" ? points[half - 1]?.map((own, n) => 0.75 * own + 0.25 * points[half][n]) ?? points[0] : middle([middle(points), points[0]]);
      const shifted = (to) => points.map((point) => point.map((own, n) => own + to[n] - centre[n]));
      const kind = `${form} ${shape.sheet} ${shape.selected ? "selected" : ""} ${shape.faulty ? "faulty" : ""}`;
      const actions = fixed ? {} : { moving: (to) => show(shifted(to)), moved: (to) => tell(shifted(to)), removed: () => this.$emit("removed", { id }) };
      const parts = [line, this.handle(id, "whole", centre, mark(kind, shape.label), shape.label, { ...actions, picked: () => this.$emit("picked", { id }) })];
      if (!shape.selected || form === "point" || points.length > 200) return parts;
      const spliced = (place, count, ...added) => [...points.slice(0, place), ...added, ...points.slice(place + count)];
      points.forEach((point, n) => {
        const removed = () => points.length > NEEDED[form] && tell(spliced(n, 1));
        parts.push(this.handle(id, n, point, mark("corner"), `${this.words.corner} ${n + 1}`, { moving: (to) => show(spliced(n, 1, to)), moved: (to) => tell(spliced(n, 1, to)), removed }));
        if (form === "line" && n === points.length - 1) return;
        const between = middle([point, points[(n + 1) % points.length]]);
        const added = (to) => tell(spliced(n + 1, 0, to));
        parts.push(this.handle(id, `after ${n}`, between, mark("corner new"), this.words.newCorner, { moving: (to) => show(spliced(n + 1, 0, to)), moved: added, picked: () => added(between) }));
      });
      return parts;
    },
    // A mark that the mouse can drag and the arrows can move: by a metre, or by ten with Shift.
    handle(owner, part, at, icon, title, { moving, moved, picked, removed }) {
      const marker = L.marker(toMap(at), { icon, draggable: Boolean(moved), riseOnHover: true });
      let [now, timer] = [at, null];
      const drop = () => {
        this.held = null;
        this.shown[owner] = null; // so it goes back if the move is refused
        moved(now);
      };
      marker.on("dragstart", () => (this.held = owner));
      marker.on("drag", () => {
        const shift = this.toSite(L.latLng(marker.getLatLng().lat - at[1], marker.getLatLng().lng - at[0]));
        moving((now = at.map((own, n) => Math.round(100 * (own + shift[n])) / 100)));
      });
      marker.on("dragend", drop);
      marker.on("click", () => picked?.());
      marker.on("contextmenu", () => part !== "whole" && removed?.());
      marker.on("add", () => {
        const element = marker.getElement();
        element.dataset.handle = `${owner} ${part}`;
        element.setAttribute("aria-label", title);
        element.addEventListener("keydown", (event) => {
          if (ARROWS[event.key] && moved) {
            now = now.map((own, n) => own + ARROWS[event.key][n] * (event.shiftKey ? 10 : 1));
            this.held = owner;
            marker.setLatLng(toMap(now));
            moving(now);
            clearTimeout(timer);
            timer = setTimeout(drop, NUDGE_PAUSE);
          } else if (event.key === "Enter" || event.key === " ") picked?.();
          else if (event.key === "Delete") removed?.();
          else return;
          L.DomEvent.stop(event);
        });
      });
      return marker;
    },

    draw(tool, hint) {
      Object.assign(this, { tool, hint, corners: [] });
      this.$refs.map.focus();
    },
    point(at) {
      this.cursor = this.toSite(at);
      const points = this.corners.length ? [...this.corners, this.cursor] : null;
      this.redraw("sketch", points, () => [L[this.tool === "polygon" ? "polygon" : "polyline"](points.map(toMap), { color: "#0057d9", weight: 2, dashArray: "5 4", interactive: false })]);
    },
    enter() {
      const [centre, last] = [this.toSite(this.map.getCenter()), this.corners.at(-1)];
      this.canEnd && String(centre) === String(last) ? this.end(this.corners) : this.click(centre, this.map.getCenter());
    },
    click(point, at) {
      if (!this.tool) return this.$emit("probed", { point });
      // A scale takes the very points: rounding would enter every distance.
      const last = this.corners.at(-1);
      if (this.tool === "pair") point = [at.lng, at.lat];
      if (!last || Math.hypot(point[0] - last[0], point[1] - last[1]) * 2 ** this.map.getZoom() > 4) this.corners = [...this.corners, point];
      if (this.canEnd && ["point", "pair"].includes(this.tool)) this.end(this.corners);
    },
    end(points) {
      if (!this.tool) return;
      Object.assign(this, { tool: null, corners: [] });
      this.redraw("sketch", null);
      this.$emit("drawn", { points });
    },
  },
};
