// The line page before and at the start: signals, check-in, and boats over the line.
"use strict";

const SURPRISING_MS = 30 * 60 * 1000;
const VOID_AFTER_RECALL = ["OCS", "UFD"]; // A black flag outlasts a recall (RRS 30.3 and 30.4).

const isWaiting = ({ signal }) => signal === "postponed" || signal === "recalled";
const namesOf = (classes) => classes.map((fleet) => fleet.name).join(", ");

function startText({ signal, start_time }) {
  const day = clock.day(start_time) === clock.day(clock.now()) ? "" : `${clock.day(start_time)}, `;
  const time = day + clock.text(start_time);
  return { started: `Started ${time}`, postponed: "Postponed", recalled: "General recall" }[signal] ?? `Scheduled ${time}`;
}

function startGroups({ classes }, apart = part("apart").firstElementChild.checked) {
  const groups = new Map();
  for (const fleet of [...classes].sort((a, b) => a.class_id - b.class_id)) {
    const key = apart ? fleet.class_id : `${Date.parse(fleet.start.start_time)} ${fleet.start.signal ?? ""}`;
    groups.set(key, [...(groups.get(key) ?? []), fleet]);
  }
  return [...groups.values()];
}

function setStarts(classes, start, voided = []) {
  const put = (fleet, to, replaces) => taps.add("starts", `${fleet.name}: ${startText(to)}`, { class_id: fleet.class_id, start: to, replaces });
  for (const fleet of classes) put(fleet, start, fleet.start);
  for (const boat of voided) record(boat, { code: null });
  const undo = () => {
    for (const fleet of classes) put(fleet, fleet.start, start);
    for (const boat of voided) record(boatOf(boat.entry_id), { code: boat.finish.code });
  };
  const stands = (state) => state.classes.some((each) => each.class_id === classes[0].class_id && startText(each.start) === startText(start));
  done(`${namesOf(classes)}: ${startText(start)}`, undo, stands);
}

function signalStart(classes, signal) {
  const [now, { start }] = [clock.now(), classes[0]];
  if (signal === "started") {
    const surprising = !isWaiting(start) && Math.abs(Date.parse(now) - Date.parse(start.start_time)) > SURPRISING_MS;
    if (surprising && !confirm(`${namesOf(classes)}: ${startText(start)}. Record the start at ${clock.text(now)} instead?`)) return;
    return setStarts(classes, { signal, start_time: now });
  }
  const inClass = taps.state.boats.filter((boat) => classes.some((fleet) => fleet.class_id === boat.class_id));
  setStarts(classes, { signal, start_time: start.start_time }, inClass.filter((boat) => VOID_AFTER_RECALL.includes(boat.finish.code)));
}

function startCard(group) {
  const card = copyOf("start-card");
  const classes = () => taps.state.classes.filter((fleet) => group.some((each) => each.class_id === fleet.class_id));
  for (const button of card.querySelectorAll("[data-signal]")) {
    button.addEventListener("click", () => signalStart(classes(), button.dataset.signal));
  }
  card.querySelector("details").addEventListener("toggle", () => (card.querySelector("input").value ||= clock.text(classes()[0].start.start_time)));
  card.querySelector("form").addEventListener("submit", (event) => {
    event.preventDefault();
    const { start } = classes()[0];
    const start_time = clock.instant(card.querySelector("input").value, isWaiting(start) ? clock.now() : start.start_time);
    const wasMade = start.signal && Date.parse(start_time) <= Date.parse(clock.now());
    card.querySelector("details").open = false;
    card.querySelector("input").value = "";
    setStarts(classes(), { signal: wasMade ? "started" : null, start_time });
  });
  return card;
}

function checkIn(boat, came) {
  const label = `${labelOf(boat)} ${came ? "checked in" : "is not here"}`;
  taps.add("check-ins", label, { entry_id: boat.entry_id, came });
  return label;
}

// A second tap takes the first back: she has returned and started, or it was the wrong boat.
function pickBoat(id) {
  const [choice, now, boat] = [part("pick").value, clock.now(), boatOf(id)];
  if (choice === "came") return done(checkIn(boat, !boat.came), () => checkIn(boat, boat.came));
  if (choice === "start" && boat.finish.start_time && !confirm(`Replace the start of ${labelOf(boat)} with ${clock.text(now)}?`)) return;
  // One boat seen over the line must not turn check-in on, and so make the rest DNC.
  if (!boat.came && choice !== "OOD" && taps.state.boats.some((each) => each.came)) checkIn(boat, true);
  recordUndoably(boat, choice === "start" ? { start_time: now } : { code: boat.finish.code === choice ? null : choice });
}

function showStart(state, fitting) {
  const keyOf = (group) => group.map((fleet) => fleet.class_id).join();
  arrange(part("starts"), startGroups(state), keyOf, startCard, (card, group) => {
    const { start } = group[0];
    const finishing = state.boats.some((boat) => hasCrossed(boat) && group.some((fleet) => fleet.class_id === boat.class_id));
    const enabled = { started: start.signal !== "started", postponed: !start.signal || start.signal === "recalled", recalled: !isWaiting(start) };
    card.ariaLabel = namesOf(group);
    say(card.querySelector("b"), namesOf(group));
    say(card.querySelector(".badge"), startText(start));
    card.querySelector(".badge").className = `badge ${isWaiting(start) ? "bad" : start.signal ? "good" : "info"}`;
    for (const button of card.querySelectorAll("[data-signal]")) button.disabled = finishing || !enabled[button.dataset.signal];
  });
  part("apart").hidden = startGroups(state, false).length === state.classes.length;
  say(part("came-count"), `${state.boats.filter((boat) => boat.came).length} of ${state.boats.length}`);
  part("fleet").classList.toggle("coding", part("pick").value !== "came");
  showBoats(part("fleet"), "pick", [...fitting].sort(byNumber), pickBoat, (button, boat) => {
    button.ariaPressed = boat.came;
    button.classList.toggle("coded", Boolean(boat.finish.code));
    return finishText(boat.finish) || (boat.came ? "✓ Here" : "");
  });
}

function showNotStarted({ classes }) {
  const waiting = classes.filter((fleet) => isWaiting(fleet.start));
  part("not-started").hidden = !waiting.length || part("line").dataset.view === "start";
  say(part("not-started"), `No start is recorded for ${namesOf(waiting)}. Set it under Start.`);
}

part("apart").addEventListener("change", redraw);
