// The line page as a whole: its two views, its clock, and what has become of each tap.
"use strict";

const REFRESH_MS = 4000;
const STILL_MS = 4000; // A warning moves the buttons, so it waits until they are left alone.

let touched_ms = -Infinity;
let reloadsOffline = false;

const plain = (text) => text.normalize("NFKD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function refusedRow(tap) {
  const row = copyOf("refused-row");
  const mine = tap.kind ? tap.label : `${tap.label} ${finishText(tap.body.finish)}`;
  say(row.querySelector("b"), `Yours: ${mine}`);
  say(row.querySelector(".error"), tap.refusal.detail);
  say(row.querySelector("[data-insist]"), tap.refusal.theirs ? "Use mine instead" : "Send again");
  row.querySelector("label").hidden = !tap.refusal.needsReason;
  row.querySelector("[data-insist]").addEventListener("click", () => taps.insist(tap, row.querySelector("input").value));
  row.querySelector("[data-discard]").addEventListener("click", () => {
    if (confirm(`Discard “${mine}”?`)) taps.forget(tap);
    show();
  });
  return row;
}

function showConnection() {
  const [waiting, refused] = [taps.waiting.length, taps.refused];
  const kept = waiting ? `${counted(waiting, "tap")} kept on this device.` : "Taps will be kept.";
  const sent = waiting ? `Sending ${counted(waiting, "tap")}…` : refused.length ? "" : "All saved.";
  const trouble = { down: `No connection. ${kept}${reloadsOffline ? "" : " Do not reload."}`, "signed out": `Signed out. ${kept}` }[taps.link];
  say(part("connection"), trouble ?? sent);
  part("connection").classList.toggle("waiting", Boolean(trouble));
  part("sign-in").hidden = taps.link !== "signed out";
  part("no-storage").hidden = !store.failed;
  part("refused").hidden = part("see-refused").hidden = !refused.length;
  say(part("see-refused"), `${refused.length} not saved`);
  arrange(part("refused").lastElementChild, refused, (tap) => tap.key, refusedRow, () => {});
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
  const state = taps.state;
  const words = part("filter").value.split(" ").map(plain);
  const fitting = state.boats.filter((boat) => {
    const text = [boat.sail_number, boat.name, boat.bow_number, boat.class_name].map((each) => plain(each ?? "")).join(" ");
    return words.every((word) => text.includes(word));
  });
  showStart(state, fitting);
  showFinish(state, fitting);
  showClosing(state);
  showConnection();
  if (performance.now() - touched_ms > STILL_MS) {
    showClockWarning();
    showNotStarted(state);
  }
  part("undo").disabled = !lastAction?.stands(state);
}

function showView(view) {
  part("line").dataset.view = view;
  for (const element of document.querySelectorAll("[data-in]")) element.hidden = element.dataset.in !== view;
  for (const button of document.querySelectorAll("button[data-view]")) button.ariaPressed = button.dataset.view === view;
  if (!lastAction) say(part("last"), view === "start" ? "Tap each boat that comes." : "Tap a boat as she crosses.");
  showNotStarted(taps.state);
  sortAfresh();
}

// Until a class is away, the page opens at the start.
function firstView({ classes, boats, times }) {
  const SETTLED_MS = 10 * 60 * 1000;
  const away = ({ start }) => !isWaiting(start) && Date.parse(clock.now()) - Date.parse(start.start_time) > SETTLED_MS;
  return times.length || boats.some(hasCrossed) || classes.some(away) ? "finish" : "start";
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
for (const id of ["filter", "tap", "pick"]) part(id).addEventListener("input", show);
for (const button of document.querySelectorAll("button[data-view]")) {
  button.addEventListener("click", () => showView(button.dataset.view));
}
part("undo").addEventListener("click", () => {
  const { text, undo } = lastAction;
  undo();
  done(`Undone: ${text}`);
});
document.addEventListener("polarscore:line", show);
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
showView(firstView(taps.state));
keepInTouch();
