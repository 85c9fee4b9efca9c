// Closing the finish, which is a tap like any other and so needs no connection.
"use strict";

function showClosing(state) {
  const form = part("closing");
  const out = stillOut(state);
  const absent = state.boats.filter((boat) => !hasOutcome(boat)).length - out.length;
  const checking = state.boats.some((boat) => boat.came);
  const listed = out.length && out.length <= 8 ? `: ${out.map(labelOf).join(", ")}` : "";
  const obstacle = [
    taps.refused.length && "First settle the taps under Not saved.",
    state.times.length && "First give each time at the top to a boat, or discard it.",
    state.classes.some((fleet) => isWaiting(fleet.start)) && "First record the start of each class.",
  ].find(Boolean);
  say(form.querySelector("h2"), state.closed ? "The finish is closed" : "Close the finish");
  for (const element of form.querySelectorAll("[data-open], [data-closed]")) element.hidden = state.closed === "open" in element.dataset;
  say(part("outstanding"), `${counted(out.length, "boat")} still racing${listed}.${absent ? ` ${counted(absent, "boat")} did not check in: DNC.` : ""}`);
  say(part("code").options[0], checking ? "DNF, since they checked in" : "DNC, since no boat checked in");
  part("code").querySelector("[value=DNF]").hidden = checking;
  form.querySelector("button[data-open]").disabled = Boolean(obstacle);
  part("cannot-close").hidden = state.closed || !obstacle;
  say(part("cannot-close"), obstacle || "");
}

// On the window, so that it comes after the question that the button asks.
addEventListener("submit", (event) => {
  if (event.target !== part("closing") || event.defaultPrevented) return;
  event.preventDefault();
  const closed = event.submitter?.value !== "open";
  const text = closed ? "The finish is closed" : "The finish is open again";
  taps.add("closing", text, { closed, code: part("code").value || null, reason: part("reason")?.value || null });
  done(`${text}.`);
});
