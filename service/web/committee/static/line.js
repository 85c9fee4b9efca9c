// The line page: a button for each boat still racing, and what has become of each tap.
"use strict";

const REFRESH_MS = 4000;
const STILL_MS = 4000; // A warning moves the buttons, so it waits until they are left alone.

const part = (id) => document.getElementById(id);
const copyOf = (id) => part(id).content.firstElementChild.cloneNode(true);
const { url, zone, store: prefix, line } = part("line").dataset;
const store = new DeviceStore(prefix);
const clock = new LineClock(zone, store);
const taps = new Taps(url, store, JSON.parse(line), clock, show);
let touched_ms = -Infinity;
let lastTapped = null;
let reloadsOffline = false;

const isRacing = ({ finish }) => !(finish.finish_time || finish.elapsed_s || finish.code);
const labelOf = (boat) => [boat.sail_number, boat.name].filter(Boolean).join(" ");
const boatOf = (id) => taps.boats.find((boat) => boat.entry_id === id);
const plain = (text) => text.normalize("NFKD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const counted = (count) => `${count} ${count === 1 ? "tap" : "taps"}`;

function finishText({ finish_time, elapsed_s, code }) {
  const elapsed = elapsed_s && `${Math.floor(elapsed_s / 3600)}:${new Date(elapsed_s * 1000).toISOString().slice(14, 19)} elapsed`;
  return [finish_time && clock.text(finish_time), elapsed, code].filter(Boolean).join(" ");
}

function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function tapBoat(id) {
  const [choice, now, boat] = [part("tap").selectedOptions[0], clock.now(), boatOf(id)];
  if (!boat) return;
  const undone = "undone" in choice.dataset;
  const finish = choice.value && !undone ? { code: choice.value } : { finish_time: choice.value || now };
  if (undone) choice.remove();
  // Left on a code, the next finisher would lose her time.
  part("tap").value = "";
  lastTapped = { id, text: finishText(finish) };
  say(part("last"), `${labelOf(boat)} ${finishText(finish)}`);
  taps.add(labelOf(boat), { entry_id: id, finish, replaces: {} });
  navigator.vibrate?.(40);
}

function undo(id) {
  const boat = boatOf(id);
  if (!boat || isRacing(boat)) return;
  lastTapped = null;
  say(part("last"), `Undone: ${labelOf(boat)} ${finishText(boat.finish)}`);
  if (boat.finish.finish_time) {
    // The time may have been right, and only the boat wrong.
    const choice = new Option(`${clock.text(boat.finish.finish_time)} (undone)`, boat.finish.finish_time);
    choice.dataset.undone = "";
    part("tap").add(choice, 1);
  }
  taps.undo(labelOf(boat), boat);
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

// A finished boat keeps her place until asked: a button that moves under a finger times the wrong boat.
function showRacing(boats) {
  const shown = new Set([...part("racing").children].map((button) => Number(button.dataset.key)));
  const number = (boat) => boat.bow_number ?? boat.sail_number?.match(/\d+/)?.[0] ?? labelOf(boat);
  const listed = boats.filter((boat) => isRacing(boat) || shown.has(boat.entry_id));
  listed.sort((a, b) => number(a).localeCompare(number(b), "en", { numeric: true }));
  const make = (boat) => {
    const button = copyOf("boat-button");
    button.addEventListener("click", () => tapBoat(boat.entry_id));
    return button;
  };
  arrange(part("racing"), listed, (boat) => boat.entry_id, make, (button, boat) => {
    const about = [boat.bow_number && `Bow ${boat.bow_number}`, boat.class_name].filter(Boolean).join(" · ");
    const lines = [boat.sail_number ?? boat.name, boat.sail_number && boat.name, finishText(boat.finish) || about];
    lines.forEach((text, index) => say(button.children[index], text ?? ""));
    button.disabled = !isRacing(boat);
  });
}

function showFinished(boats) {
  const make = (boat) => {
    const row = copyOf("finished-row");
    row.querySelector("a").href = `${url.replace(/line$/, "finishes")}/${boat.entry_id}`;
    row.querySelector("button").setAttribute("aria-label", `Undo ${labelOf(boat)}`);
    row.querySelector("button").addEventListener("click", () => {
      const question = `Take ${labelOf(boat)}, ${row.querySelector("a").textContent}, off the sheet?`;
      if (confirm(question)) undo(boat.entry_id);
    });
    return row;
  };
  const time = (boat) => Date.parse(boat.finish.finish_time) || 0;
  arrange(part("finished"), boats.sort((a, b) => time(b) - time(a)), (boat) => boat.entry_id, make, (row, boat) => {
    say(row.querySelector(".boat"), labelOf(boat));
    say(row.querySelector("a"), finishText(boat.finish));
    row.querySelector(".badge").hidden = !boat.waiting;
  });
}

function refusedRow(tap) {
  const row = copyOf("refused-row");
  const mine = finishText(tap.body.finish) || "undo";
  say(row.querySelector("b"), `${tap.label}: your ${mine}`);
  say(row.querySelector(".error"), tap.refusal.detail);
  say(row.querySelector("[data-insist]"), tap.refusal.theirs ? "Use mine instead" : "Send again");
  row.querySelector("label").hidden = !tap.refusal.needsReason;
  row.querySelector("[data-insist]").addEventListener("click", () => taps.insist(tap, row.querySelector("input").value));
  row.querySelector("[data-discard]").addEventListener("click", () => {
    if (confirm(`Discard your ${mine} for ${tap.label}?`)) taps.forget(tap);
    show();
  });
  return row;
}

function showConnection() {
  const [waiting, refused] = [taps.waiting.length, taps.refused];
  const kept = waiting ? `${counted(waiting)} kept on this device.` : "Taps will be kept.";
  const sent = waiting ? `Sending ${counted(waiting)}…` : refused.length ? "" : "All saved.";
  const trouble = { down: `No connection. ${kept}${reloadsOffline ? "" : " Do not reload."}`, "signed out": `Signed out. ${kept}` }[taps.link];
  say(part("connection"), trouble ?? sent);
  part("connection").classList.toggle("waiting", Boolean(trouble));
  part("sign-in").hidden = taps.link !== "signed out";
  part("no-storage").hidden = !store.failed;
  part("refused").hidden = part("see-refused").hidden = !refused.length;
  say(part("see-refused"), `${refused.length} not saved`);
  arrange(part("refused").lastElementChild, refused, (tap) => tap.key, refusedRow, () => {});
  const unsettled = Boolean(waiting || refused.length || trouble);
  part("closing").querySelector("button").disabled = unsettled;
  part("cannot-close").hidden = !unsettled;
}

function showClockWarning() {
  const [error_s, corrected] = [clock.error_s, clock.correction_ms !== 0];
  const [text, button] = part("clock-warning").children;
  part("clock-warning").hidden = !error_s && !corrected;
  const gap = `${Math.abs(error_s)} s ${error_s > 0 ? "ahead of" : "behind"}`;
  say(text, error_s ? `This clock is ${gap} the server’s. Use the one that timed the start.` : "This device’s own clock differs.");
  say(button, error_s ? "Use the server’s clock" : "Use the device’s clock");
}

function show() {
  const boats = taps.boats;
  const words = part("filter").value.split(" ").map(plain);
  const fitting = boats.filter((boat) => {
    const text = [boat.sail_number, boat.name, boat.bow_number, boat.class_name].map((each) => plain(each ?? "")).join(" ");
    return words.every((word) => text.includes(word));
  });
  const settled = performance.now() - touched_ms > STILL_MS;
  const racing = boats.filter(isRacing).length;
  showRacing(fitting);
  showFinished(fitting.filter((boat) => !isRacing(boat)));
  showConnection();
  if (settled) showClockWarning();
  say(part("racing-count"), taps.sheet.closed ? "Finish closed" : String(racing));
  say(part("finished-count"), String(boats.length - racing));
  say(part("nobody"), racing ? "No boat still racing fits that." : boats.length ? "Every boat is recorded." : "No boats are entered.");
  part("tidy").disabled = !part("racing").querySelector(":disabled");
  part("nobody").hidden = part("racing").children.length > 0;
  part("racing").classList.toggle("coding", Boolean(part("tap").value));
  // Only while the tap stands: otherwise it would take away another scorer's time.
  part("undo").disabled = !boats.some((boat) => boat.entry_id === lastTapped?.id && finishText(boat.finish) === lastTapped.text);
}

function tick() {
  say(part("clock"), clock.text(clock.now()));
  say(part("clock-source"), clock.correction_ms ? "The server’s clock" : "This device’s clock");
}

async function keepInTouch() {
  try {
    await taps.send();
    if (!document.hidden) await taps.refresh();
  } finally {
    setTimeout(keepInTouch, REFRESH_MS);
  }
}

for (const kind of ["pointerdown", "keydown"]) addEventListener(kind, () => (touched_ms = performance.now()));
for (const id of ["filter", "tap"]) part(id).addEventListener("input", show);
part("tidy").addEventListener("click", () => {
  part("racing").replaceChildren();
  show();
});
part("undo").addEventListener("click", () => undo(lastTapped.id));
part("clock-warning").lastElementChild.addEventListener("click", () => {
  clock.followServer(clock.error_s !== 0);
  showClockWarning();
});
addEventListener("online", () => taps.send());
addEventListener("storage", show);
addEventListener("beforeunload", (event) => {
  if (taps.waiting.length && (store.failed || !reloadsOffline)) event.preventDefault();
});

const stayAwake = () => document.hidden || navigator.wakeLock?.request("screen").catch(() => {});
document.addEventListener("visibilitychange", stayAwake);
stayAwake();

keepPageForOffline(url).then((kept) => {
  reloadsOffline = kept;
  const cause = isSecureContext ? "This browser" : "On a plain http address, a browser";
  say(
    part("reloading"),
    kept
      ? "This page works, and can be reloaded, without a connection."
      : `${cause} cannot reload this page without a connection, so keep it open. If it does close, your taps stay on this device and are sent when you open it again.`,
  );
});

tick();
setInterval(tick, 100);
show();
keepInTouch();
