// Knows where the sliders are before the server does, and asks for one drawing a frame.

import { atRest, readingFor } from "./model.js";

const SLIDERS = ["tilt", "azimuth", "albedo", "lat"];

export class Follower {
  /** The values that the server has yet to answer, and the names of those still being held. */
  moved = {};
  held = new Set();
  #frame = 0;
  #ended = new AbortController();

  /** `draw(site, reading, isMoving)` is called in an animation frame. */
  constructor(draw) {
    this.draw = draw;
    this.#watchSidebar();
  }

  /** The larger grids, for albedo and latitude, as far as they have arrived. */
  get grids() {
    return globalThis.solarcoreGrids ?? {};
  }

  /** Ends the listeners of whatever lives as long as this does. */
  get signal() {
    return this.#ended.signal;
  }

  /** Take the server's reply. It may be to an earlier move, so what is held stays. */
  receive(site) {
    this.site = site;
    this.#keepOnly((name) => this.held.has(name));
  }

  hold(values) {
    Object.assign(this.moved, values);
    for (const name in values) this.held.add(name);
    this.redraw();
  }

  /** Let go, and return what the server must be told: nothing if all is back where it was. */
  release() {
    const rest = atRest(this.site);
    const values = Object.fromEntries([...this.held].map((name) => [name, this.moved[name]]));
    const isNews = Object.keys(this.moved).some((name) => this.moved[name] !== rest[name]);
    this.held.clear();
    this.#keepOnly(() => isNews);
    return isNews && Object.keys(values).length ? values : null;
  }

  /** Let go of what is held as if it had not been moved. */
  abandon() {
    const held = new Set(this.held);
    this.held.clear();
    this.#keepOnly((name) => !held.has(name));
  }

  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      const isMoving = Object.keys(this.moved).length > 0;
      this.reading = readingFor(this.site, this.grids, this.moved);
      document.documentElement.toggleAttribute("data-moving", isMoving);
      this.draw(this.site, this.reading, isMoving);
    });
  }

  end() {
    this.#ended.abort();
    cancelAnimationFrame(this.#frame);
    document.documentElement.removeAttribute("data-moving");
  }

  #keepOnly(isKept) {
    for (const name in this.moved) if (!isKept(name)) delete this.moved[name];
    this.redraw();
  }

  // Streamlit's slider fires no event until it is let go, but its input's attribute follows it.
  // The server changes that too, so it is watched only while a pointer or a key is down on it.
  #watchSidebar() {
    let name = null;
    const observer = new MutationObserver((changes) => {
      this.hold({ [name]: Number(changes.at(-1).target.getAttribute("value")) });
    });
    const press = ({ target }) => {
      const pressed = SLIDERS.find((key) => target.closest?.(`.st-key-${key}`));
      if (!pressed) return;
      name = pressed;
      const options = { subtree: true, attributeFilter: ["value"] };
      observer.observe(target.closest(`.st-key-${name}`), options);
    };
    const lift = () => {
      if (!name) return;
      observer.disconnect();
      name = null;
      this.release(); // the slider tells the server itself
    };
    const options = { capture: true, signal: this.#ended.signal };
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, press, options);
    for (const type of ["pointerup", "pointercancel", "keyup"]) {
      addEventListener(type, lift, options);
    }
    this.#ended.signal.addEventListener("abort", () => observer.disconnect());
  }
}

/** A component's function. Streamlit calls it on each run; `start` makes the Follower once. */
export function component(start) {
  return (call) => {
    const root = call.parentElement;
    root.latestCall = call;
    root.follower ??= start(root, (values) => root.latestCall.setTriggerValue("moved", values));
    root.follower.receive(call.data[0]);
    return () => {
      root.follower?.end();
      root.follower = null;
    };
  };
}
