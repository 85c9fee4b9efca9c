// What the parts of the line page share: its clock, its taps, and ways to draw and to undo.
"use strict";

const part = (id) => document.getElementById(id);
const copyOf = (id) => part(id).content.firstElementChild.cloneNode(true);
const { url, zone, store: prefix, line } = part("line").dataset;
const store = new DeviceStore(prefix);
const clock = new LineClock(zone, store);
const redraw = () => document.dispatchEvent(new Event("polarscore:line"));
const taps = new Taps(url, store, JSON.parse(line), clock, redraw);
let lastAction = null;

const labelOf = (boat) => [boat.sail_number, boat.name].filter(Boolean).join(" ");
const boatOf = (id) => taps.state.boats.find((boat) => boat.entry_id === id);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const numberOf = (boat) => boat.bow_number ?? boat.sail_number?.match(/\d+/)?.[0] ?? labelOf(boat);
const byNumber = (a, b) => numberOf(a).localeCompare(numberOf(b), "en", { numeric: true });

function finishText({ finish_time, elapsed_s, code, laps, position, start_time }) {
  const elapsed = elapsed_s && `${Math.floor(elapsed_s / 3600)}:${new Date(elapsed_s * 1000).toISOString().slice(14, 19)} elapsed`;
  const outcome = [finish_time && clock.text(finish_time), elapsed, position && `Place ${position}`, laps && `lap ${laps}`, code];
  return outcome.filter(Boolean).join(" ") || (start_time ? `Start ${clock.text(start_time)}` : "");
}

// Says what a tap did. It can be undone only while it `stands`, lest another scorer's be undone.
function done(text, undo = null, stands = () => true) {
  lastAction = undo && { text, undo, stands };
  say(part("last"), text);
  navigator.vibrate?.(40);
  redraw();
}

function record(boat, change, more = {}) {
  const finish = { ...boat.finish, ...change };
  const label = `${labelOf(boat)} ${finishText(finish) || "cleared"}`;
  taps.add("taps", label, { entry_id: boat.entry_id, finish, replaces: boat.finish, ...more });
  return label;
}

function recordUndoably(boat, change, more = {}, afterUndo = () => {}) {
  const id = boat.entry_id;
  const stands = (state) => state.boats.some((each) => each.entry_id === id && finishText(each.finish) === finishText({ ...boat.finish, ...change }));
  const undo = () => {
    afterUndo();
    record(boatOf(id), Object.fromEntries(Object.keys(change).map((name) => [name, boat.finish[name] ?? null])));
  };
  done(record(boat, change, more), undo, stands);
}

function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Changes the elements in place: one that is replaced under a finger loses the tap.
function arrange(list, items, keyOf, make, fill) {
  const old = new Map([...list.children].map((element) => [element.dataset.key, element]));
  const wanted = items.map((item) => {
    const element = old.get(String(keyOf(item))) ?? make(item);
    element.dataset.key = keyOf(item);
    fill(element, item);
    return element;
  });
  for (const element of old.values()) if (!wanted.includes(element)) element.remove();
  wanted.forEach((element, index) => list.children[index] !== element && list.insertBefore(element, list.children[index] ?? null));
}

function showBoats(list, className, boats, tapped, fill) {
  const make = (boat) => {
    const button = Object.assign(copyOf("boat-button"), { className });
    button.addEventListener("click", () => tapped(boat.entry_id));
    return button;
  };
  arrange(list, boats, (boat) => boat.entry_id, make, (button, boat) => {
    const about = [boat.bow_number && `Bow ${boat.bow_number}`, boat.class_name].filter(Boolean).join(" · ");
    const lines = [boat.sail_number ?? boat.name, boat.sail_number && boat.name, fill(button, boat) || about];
    lines.forEach((text, index) => say(button.children[index], text ?? ""));
    button.firstElementChild.classList.toggle("long", (lines[0] ?? "").length > 8);
  });
}
