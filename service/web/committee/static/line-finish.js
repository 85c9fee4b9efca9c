// The line page at the finish: a button for each boat, and times that wait for a boat.
"use strict";

const SHORTEST_LAP_MS = 15000;
const CROSSES_ANYWAY = ["OCS", "UFD", "BFD"]; // Her time is needed if she is given redress.

let naming = null; // The key of the time that the next boat takes.
let places = new Map(); // Each boat's place among the buttons, by entry id.

const tapMode = () => store.get("mode") ?? "time";
const timesOf = ({ times }) => [...times].sort((a, b) => Date.parse(a.at) - Date.parse(b.at) || a.key.localeCompare(b.key));

function canBeTapped(boat) {
  const { code, laps } = boat.finish;
  return (!code || CROSSES_ANYWAY.includes(code)) && (!hasCrossed(boat) || (tapMode() === "lap" && Boolean(laps)));
}

function keepTime(at) {
  const key = randomKey();
  taps.add("times", `Time ${clock.text(at)}`, { key, at });
  return key;
}

function discardTime({ key, at }) {
  taps.add("times", `Discarding ${clock.text(at)}`, { key, at: null });
}

function takeTime() {
  const at = clock.now();
  const key = keepTime(at);
  naming ??= key;
  done(`Time ${clock.text(at)}`, () => discardTime({ key, at }), ({ times }) => times.some((time) => time.key === key));
}

function tapBoat(id) {
  const [choice, state, boat] = [part("tap").selectedOptions[0], taps.state, boatOf(id)];
  const times = timesOf(state);
  const named = times.find((time) => time.key === naming);
  const at = named?.at ?? clock.now();
  if (!boat) return;
  // Left on a code, the next finisher would lose her time.
  part("tap").value = tapMode();
  if ("code" in choice.dataset) return recordUndoably(boat, { code: choice.value });
  if (choice.value === "place" && !named) {
    const taken = state.boats.filter((each) => each.class_id === boat.class_id).map((each) => each.finish.position ?? 0);
    return recordUndoably(boat, { position: Math.max(...taken) + 1 });
  }
  if (Date.parse(at) - Date.parse(boat.finish.finish_time) < SHORTEST_LAP_MS) {
    return done(`Not counted: ${labelOf(boat)} already has ${finishText(boat.finish)}`);
  }
  const laps = choice.value === "lap" ? { laps: (boat.finish.finish_time ? boat.finish.laps : 0) + 1 } : {};
  naming = (named && times[times.indexOf(named) + 1]?.key) ?? null;
  // The time may have been right, and only the boat wrong.
  const keepForAnother = () => {
    const key = keepTime(at);
    if (named) naming = key;
  };
  recordUndoably(boat, { finish_time: at, ...laps }, named ? { names: named.key } : {}, keepForAnother);
}

function takeOffSheet(boat) {
  const { finish_time, code } = boat.finish;
  const text = `${labelOf(boat)} ${finishText(boat.finish)}`;
  if (!confirm(`Take ${text} off the sheet?`)) return;
  if (finish_time) keepTime(finish_time);
  const startCode = hasCrossed(boat) && CROSSES_ANYWAY.includes(code) ? code : null;
  record(boat, { finish_time: null, elapsed_s: null, position: null, laps: null, code: startCode });
  done(`Undone: ${text}`);
}

// Only when asked: a button that moves under a finger times the wrong boat.
function sortAfresh() {
  const state = taps.state;
  const [expected, out] = [expectedFinishes(state), stillOut(state)];
  const when = (boat) => expected.get(boat.entry_id) ?? Number.MAX_VALUE;
  const absent = (boat) => Number(!out.includes(boat) && !hasOutcome(boat));
  const soonest = (a, b) => absent(a) - absent(b) || when(a) - when(b) || byNumber(a, b);
  const boats = [...state.boats].sort(store.get("by number") ? byNumber : soonest);
  places = new Map(boats.map((boat, index) => [boat.entry_id, index]));
  part("racing").replaceChildren();
  redraw();
}

function showTimes(state) {
  const times = timesOf(state);
  const named = times.find((time) => time.key === naming);
  const make = ({ key }) => {
    const button = copyOf("time-button");
    button.addEventListener("click", () => {
      naming = naming === key ? null : key;
      redraw();
    });
    return button;
  };
  arrange(part("unnamed"), times, (time) => time.key, make, (button, time) => {
    say(button, clock.text(time.at));
    if (time === named && button.ariaPressed !== "true") {
      requestAnimationFrame(() => (part("unnamed").scrollLeft = button.offsetLeft));
    }
    button.ariaPressed = time === named;
  });
  if (!named) naming = null;
  part("no-times").hidden = times.length > 0;
  part("unnamed").hidden = !times.length;
  part("discard-time").hidden = !named;
  part("racing").classList.toggle("naming", Boolean(named));
  const title = state.closed ? "Finish closed" : `${stillOut(state).length} racing`;
  say(part("racing-title"), named ? `Name ${clock.text(named.at)}` : title);
}

function showRacing(state, fitting) {
  const shown = new Set([...part("racing").children].map((button) => Number(button.dataset.key)));
  const place = (boat) => places.get(boat.entry_id) ?? places.size;
  const listed = fitting.filter((boat) => canBeTapped(boat) || shown.has(boat.entry_id)).sort((a, b) => place(a) - place(b));
  const out = stillOut(state);
  showBoats(part("racing"), "tap", listed, tapBoat, (button, boat) => {
    const absent = !out.includes(boat) && !hasOutcome(boat);
    button.disabled = !canBeTapped(boat);
    button.classList.toggle("absent", absent);
    return finishText(boat.finish) || (absent ? "Not checked in" : "");
  });
  part("racing").classList.toggle("coding", "code" in part("tap").selectedOptions[0].dataset);
  part("tidy").disabled = !part("racing").querySelector(":disabled");
  part("nobody").hidden = listed.length > 0;
  say(part("order"), store.get("by number") ? "By speed" : "By number");
  const none = state.boats.length ? "Every boat is recorded." : "No boats are entered.";
  say(part("nobody"), state.boats.some(canBeTapped) ? "No boat still racing fits that." : none);
}

function showFinished(boats) {
  const waiting = new Set(taps.waiting.filter((tap) => kindOf(tap) === "taps").map((tap) => tap.body.entry_id));
  const make = (boat) => {
    const row = copyOf("finished-row");
    row.querySelector("a").href = `${url.replace(/line$/, "finishes")}/${boat.entry_id}`;
    row.querySelector("button").setAttribute("aria-label", `Undo ${labelOf(boat)}`);
    row.querySelector("button").addEventListener("click", () => takeOffSheet(boatOf(boat.entry_id)));
    return row;
  };
  const latest = ({ finish }) => Date.parse(finish.finish_time) || (finish.position ?? 0);
  arrange(part("finished"), boats.sort((a, b) => latest(b) - latest(a)), (boat) => boat.entry_id, make, (row, boat) => {
    say(row.querySelector(".boat"), labelOf(boat));
    say(row.querySelector("a"), finishText(boat.finish));
    row.querySelector(".badge").hidden = !waiting.has(boat.entry_id);
  });
}

function showFinish(state, fitting) {
  showTimes(state);
  showRacing(state, fitting);
  showFinished(fitting.filter(hasOutcome));
  say(part("finished-count"), String(state.boats.filter(hasOutcome).length));
}

part("tap").value = tapMode();
part("tap").addEventListener("input", ({ target }) => "code" in target.selectedOptions[0].dataset || store.set("mode", target.value));
part("take-time").addEventListener("click", takeTime);
part("discard-time").addEventListener("click", () => {
  const time = taps.state.times.find(({ key }) => key === naming);
  discardTime(time);
  done(`Discarded ${clock.text(time.at)}`, () => (naming = keepTime(time.at)));
});
part("tidy").addEventListener("click", sortAfresh);
part("order").addEventListener("click", () => {
  store.set("by number", !store.get("by number"));
  sortAfresh();
});
