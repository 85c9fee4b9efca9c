// Shows only the fields that apply, takes dropped files and offers the device's time zone.
"use strict";

// `data-when` names fields, and `data-is` or `data-is-not` the values that show the element.
// Hidden fields are not sent, unless the element has `data-keep`.
function showWhatApplies() {
  for (const part of document.querySelectorAll("[data-when]")) {
    const sent = new FormData(part.closest("form"));
    const values = part.dataset.when.split(" ").map((name) => sent.getAll(name).at(-1));
    const listed = (part.dataset.is ?? part.dataset.isNot).split(" ");
    part.hidden = values.some((value) => listed.includes(value)) !== "is" in part.dataset;
    if ("keep" in part.dataset) {
      part.hidden &&= !part.querySelector(".error");
      continue;
    }
    for (const control of part.querySelectorAll("input, select")) {
      control.disabled = Boolean(control.closest("[data-when][hidden]"));
    }
  }
}
document.addEventListener("change", showWhatApplies);
addEventListener("pageshow", showWhatApplies);
showWhatApplies();

// A fault of a whole group has no field to take the focus, and may be far down the page.
if (!document.querySelector("[aria-invalid=true]")) document.querySelector(".error[id]")?.scrollIntoView({ block: "center" });

for (const zone of document.querySelectorAll("[data-time-zone]")) {
  zone.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone ?? "";
}

// A phone's number pad has no colon, so a time is typed anew and not edited.
document.querySelector("[data-type-over]")?.select();

// The whole page takes the file: one that missed the box would replace the page, and lose the form.
const dropBox = document.querySelector("[data-drop]");
if (dropBox) {
  const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    dropBox.classList.add("over");
  });
  document.addEventListener("dragleave", () => dropBox.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    dropBox.classList.remove("over");
    dropBox.closest("details")?.setAttribute("open", "");
    const input = dropBox.querySelector("input");
    input.files = event.dataTransfer.files;
    input.focus();
  });
}

document.addEventListener("submit", ({ submitter }) => {
  if (!submitter?.dataset.busy) return;
  const label = submitter.textContent;
  submitter.textContent = submitter.dataset.busy;
  addEventListener("pagehide", () => (submitter.textContent = label), { once: true });
});
