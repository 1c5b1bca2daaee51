// Ways to move the panels besides the sidebar: dragging, and the sliders of a phone.

import { bearing, clamp } from "./grids.js";
import { degrees } from "./model.js";
import { setText } from "./patch.js";

const PHONE_SLIDERS = {
  tilt: { label: "Tilt", min: 0, max: 90, step: 1 },
  azimuth: { label: "Azimuth", min: 0, max: 360, step: 1 },
  albedo: { label: "Albedo", min: 0, max: 1, step: 0.01 },
  lat: { label: "Latitude", min: -90, max: 90, step: 0.5 },
};

const PHONE = matchMedia("(max-width: 767px)");

export const wholePlane = (tilt, azimuth) => ({
  tilt: clamp(Math.round(tilt), 0, 90),
  azimuth: bearing(Math.round(azimuth)),
});

/** End a drag, and tell the server what it changed. */
export function letGo(follower, tell) {
  const values = follower.release();
  if (values) tell(values);
}

/**
 * When a pointer goes down within `area`, `start(event)` may return a function, which then gets
 * each of that pointer's events until it is lifted.
 */
export function onDrag(area, follower, finish, start) {
  let moveTo = null;
  const listen = (target, type, act) => {
    const ifPrimary = (event) => event.isPrimary && act(event);
    target.addEventListener(type, ifPrimary, { capture: true, signal: follower.signal });
  };
  const end = (act) => () => {
    if (moveTo) act();
    moveTo = null;
  };
  listen(area, "pointerdown", (event) => {
    moveTo = event.button ? null : start(event);
    moveTo?.(event);
  });
  listen(window, "pointermove", (event) => moveTo?.(event));
  listen(window, "pointerup", end(finish));
  // The browser has taken the gesture, to scroll the page.
  listen(window, "pointercancel", end(() => follower.abandon()));
}

/**
 * A function that holds the plane under a pointer, on a map of tilt against azimuth. A roof's pitch
 * or a wall's bearing is a fact, which a stray touch must not change.
 */
export function pointingOn(map, leftEdge, follower) {
  const box = map.getBoundingClientRect();
  return ({ clientX, clientY }) => {
    const across = clamp((clientX - box.left) / box.width, 0, 0.998);
    const up = (box.bottom - clientY) / box.height;
    const plane = wholePlane(90 * up, leftEdge + 360 * across);
    follower.hold(Object.fromEntries(follower.site.choices.map((name) => [name, plane[name]])));
  };
}

/** Fill the element of the class "sliders". */
export function addSliders(root, follower, tell) {
  const sliders = Object.entries(PHONE_SLIDERS).map(([name, { label, min, max, step }]) =>
    `<div>
      <label>${label} <b aria-hidden="true"></b>
        <input name="${name}" type="range" min="${min}" max="${max}" step="${step}">
      </label>
      <button name="${name}" aria-label="Back to the best ${name}" hidden>↩ Best</button>
    </div>`
  );
  root.querySelector(".sliders").innerHTML = sliders.join("");
  for (const input of root.querySelectorAll(".sliders input")) {
    input.oninput = () => follower.hold({ [input.name]: input.valueAsNumber });
    input.onchange = input.onpointerup = () => letGo(follower, tell);
    input.onpointercancel = () => follower.abandon();
  }
  for (const button of root.querySelectorAll(".sliders button")) {
    button.onclick = () => tell({ [button.name]: null });
  }
}

/** Set those sliders to the latest reading. */
export function showSliders(root, { site, reading: { own, albedo, lat } }, isMoving) {
  if (!PHONE.matches && isMoving) return; // they are not shown
  for (const input of root.querySelectorAll(".sliders input")) {
    const value = { ...own, albedo, lat }[input.name];
    input.value = value;
    const words = input.name === "albedo" ? value.toFixed(2) : degrees(value);
    setText(input.previousElementSibling, words);
  }
  for (const button of root.querySelectorAll(".sliders button")) {
    button.hidden = !site.canReset.includes(button.name);
  }
}
