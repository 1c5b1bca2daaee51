// The Site page's live view: it draws each reading, and lets the panels and the point be dragged.

import { drawMap, drawMonths, leftEdge } from "./charts.js";
import { addSliders, letGo, onDrag, pointingOn, showSliders, wholePlane } from "./controls.js";
import { component, Follower } from "./follow.js";
import { bearing, clamp } from "./grids.js";
import { equatorFrom, planeWords, shareWords } from "./model.js";
import { setMarkup, setText } from "./patch.js";
import { sceneDrawn } from "./scene.js";

// Degrees between the eye and the way that the panels face: the usual, and the least and most.
const [SIDELONG, MOST_FRONTAL, MOST_SIDELONG] = [55, 25, 80];
// Nearer than this to the equator's bearing, the noon sun would be drawn in front of the panels.
const CLEAR_OF_NOON = 45;
const DEGREES_A_PIXEL = 0.5;
// Pixels that a drag must go along an axis before it counts, so that tilting does not also turn.
const SLACK = { x: 14, y: 4 };
const KEYS = { ArrowUp: [1, 0], ArrowDown: [-1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const turn = (from, to) => bearing(to - from + 180) - 180;

/** Where the scene is seen from. Once the panels are let go, it moves round to see their face. */
class Eye {
  #goal = null;
  #time = 0;

  follow({ own: { azimuth }, lat }, isHeld) {
    const [now, before] = [performance.now(), this.#time];
    this.#time = now;
    const equator = equatorFrom(lat);
    const usual = azimuth + (turn(equator, azimuth) > 0 ? SIDELONG : -SIDELONG);
    this.from ??= usual;
    const offset = Math.abs(turn(azimuth, this.#goal ?? this.from));
    const isClear = Math.abs(turn(equator, this.#goal ?? this.from)) >= CLEAR_OF_NOON;
    if (isHeld) this.#goal = null;
    else if (offset < MOST_FRONTAL || offset > MOST_SIDELONG || !isClear) this.#goal = usual;
    if (this.#goal === null) return;
    const left = turn(this.from, this.#goal);
    const isThere = Math.abs(left) < 0.5 || matchMedia("(prefers-reduced-motion)").matches;
    this.from += isThere ? left : left * Math.min(now - before, 50) / 130;
    if (isThere) this.#goal = null;
  }

  get isTurning() {
    return this.#goal !== null;
  }
}

function writeFigures(find, site, reading) {
  const { own, best, year, waits } = reading;
  const { scale, total } = site.units;
  const light = `${(Math.round(year * scale / 10) * 10).toLocaleString("en")} ${total} a year`;
  const shareOf = waits ? "Worked out when you let go" : site.words.shareOf;
  const texts = {
    ".share": shareWords(reading),
    ".share-of": reading.share === null ? "in the months that count" : shareOf,
    ".plane": `${site.words.own}: ${planeWords(site, own)}`,
    ".year": waits ? "" : light,
    ".best-name": site.words.best,
  };
  for (const [selector, text] of Object.entries(texts)) setText(find(selector), text);
  return `The panels are at ${planeWords(site, own)}, and get ${shareWords(reading)} ` +
    `${texts[".share-of"]}, which is ${planeWords(site, best)}. Their light is ${light}.`;
}

function writeAlternatives(find, site, { own, best }, summary) {
  const light = (plane, i) => (plane.months[i] * site.units.scale).toFixed(1);
  const months = site.words.months.map((name, i) => `${name} ${light(own, i)} (${light(best, i)})`);
  const title = `Light on your panels in ${site.units.daily}, with the best in brackets`;
  find(".months").ariaLabel = `${title}: ${months.join(", ")}.`;
  setText(find(".summary"), summary);
}

function addControls(root, follower, finish) {
  const [grip, map] = [root.querySelector(".grip"), root.querySelector(".map")];
  /** Move from a plane. Turning by hand keeps the tilt, but tilting leaves the azimuth free. */
  const nudge = (from, up, round) => {
    const { tilt, azimuth } = wholePlane(from.tilt + up, from.azimuth + round);
    if (round || follower.held.has("azimuth")) follower.hold({ tilt, azimuth });
    else if (up || follower.held.has("tilt")) follower.hold({ tilt });
  };

  onDrag(grip, follower, finish, (down) => {
    const from = follower.reading.own;
    const past = (pixels, slack) => (pixels - clamp(pixels, -slack, slack)) * DEGREES_A_PIXEL;
    return ({ clientX, clientY }) =>
      nudge(from, past(down.clientY - clientY, SLACK.y), past(down.clientX - clientX, SLACK.x));
  });
  onDrag(map, follower, finish, () => pointingOn(map, leftEdge(follower.site.lat), follower));
  for (const [element, way] of [[grip, -1], [map, 1]]) {
    element.onkeydown = (event) => {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      const [up, right] = KEYS[event.key].map((step) => step * (event.shiftKey ? 10 : 1));
      nudge({ ...follower.reading.own, ...follower.moved }, up, way * right);
    };
    element.onkeyup = element.onblur = finish;
  }
}

function startView(root, tell) {
  const find = (selector) => root.querySelector(selector);
  const eye = new Eye();
  const follower = new Follower((site, reading, isMoving) => {
    eye.follow(reading, follower.held.size > 0);
    if (eye.isTurning) follower.redraw();
    setMarkup(find(".drawn"), sceneDrawn(site, reading, eye.from));
    find(".snow").setAttribute("opacity", clamp((reading.albedo - 0.15) / 0.7, 0, 1));
    drawMonths(find(".months"), site, reading);
    drawMap(find(".map"), site, reading);
    const summary = writeFigures(find, site, reading);
    if (!isMoving) writeAlternatives(find, site, reading, summary);
    showSliders(root, follower, isMoving);
    find(".live").classList.toggle("waits", reading.waits);
    Object.assign(find(".live").dataset, { year: reading.year, share: reading.share });
  });
  const finish = () => letGo(follower, tell);
  addControls(root, follower, finish);
  addSliders(root, follower, tell);
  return follower;
}

export default component(startView);
