// The course editor: adds and removes legs, and keeps the drawing in step with what is typed.
"use strict";

const courseForm = document.getElementById("course");
const legList = document.getElementById("legs");
const drawing = courseForm.querySelector(".drawing");
const legRows = () => [...legList.querySelectorAll(".leg")];
const legInput = (row, field) => row.querySelector(`[name$=".${field}"]`);

function typedLeg(row) {
  const leg = { active: row.contains(document.activeElement) };
  for (const input of row.querySelectorAll("input")) {
    leg[input.name.split(".").at(-1)] = input.value.trim() ? Number(input.value.replace(",", ".")) : NaN;
  }
  return leg;
}

function redraw() {
  const legs = [];
  let number = 1;
  const filled = legRows().map((row) => [...row.querySelectorAll("input")].some((input) => input.value.trim()));
  for (const [index, row] of legRows().entries()) {
    row.querySelector("[data-remove]").hidden = false;
    // An empty row between legs is dropped when saving, so it takes no number.
    if (!filled[index] && filled.includes(true, index)) {
      row.querySelector("[data-number]").textContent = "(empty)";
      continue;
    }
    row.querySelector("[data-number]").textContent = number;
    const leg = { ...typedLeg(row), number };
    if (leg.distance_nm > 0 && Number.isFinite(leg.distance_nm + leg.bearing_deg)) legs.push(leg);
    number += 1;
  }
  const length_nm = legs.reduce((sum, leg) => sum + leg.distance_nm, 0);
  const summary = `${legs.length} ${legs.length === 1 ? "leg" : "legs"}, ${length_nm.toFixed(2)} NM`;
  drawing.querySelector("figcaption").textContent = `${summary}. Green: start. Blue: wind.`;
  drawing.querySelector("svg").setAttribute("aria-label", `The course: ${summary}`);
  drawCourse(drawing.querySelector("svg"), legs);
}

function addLeg() {
  const last = legRows().at(-1);
  const index = last ? Number(last.dataset.row) + 1 : 0;
  legList.insertAdjacentHTML("beforeend", document.getElementById("new-leg").innerHTML.replaceAll("ROW", index));
  showWhatApplies();
  legInput(legRows().at(-1), "distance_nm").focus();
}

// A leg that has just been begun takes the wind of the one before.
function carryWind({ target }) {
  const rows = legRows();
  const row = target.closest(".leg");
  const before = rows[rows.indexOf(row) - 1];
  if (!before || !target.name.endsWith(".distance_nm") || legInput(row, "bearing_deg").value) return;
  for (const field of ["wind_direction_deg", "wind_speed_kt"]) {
    legInput(row, field).value ||= legInput(before, field).value;
  }
}

// Noted when the box is entered: the later legs that have no wind yet, or the same as this one.
let followers = [];
function findFollowers({ target }) {
  const field = target.name?.match(/wind_\w+$/)?.[0];
  const later = field ? legRows().slice(legRows().indexOf(target.closest(".leg")) + 1) : [];
  const begun = later.filter((row) => legInput(row, "distance_nm").value.trim()).map((row) => legInput(row, field));
  const end = begun.findIndex((input) => input.value.trim() && input.value !== target.value);
  followers = end < 0 ? begun : begun.slice(0, end);
}

function fillLaterLegs({ target }) {
  if (!followers.length) return;
  for (const input of followers) input.value = target.value;
  const [first, last] = [followers[0], followers.at(-1)].map((input) => input.closest(".leg").querySelector("[data-number]").textContent);
  document.getElementById("wind-carried").textContent = `${first === last ? `Leg ${first} has` : `Legs ${first} to ${last} have`} that wind too.`;
}

legList.addEventListener("focusin", findFollowers);
legList.addEventListener("input", fillLaterLegs);
legList.addEventListener("input", carryWind);
legList.addEventListener("input", redraw);
legList.addEventListener("focusin", redraw);
addEventListener("resize", redraw);
legList.addEventListener("click", ({ target }) => {
  if (!target.closest("[data-remove]")) return;
  target.closest(".leg").remove();
  redraw();
});

// Enter in a tool's box presses that tool's button, not the form's first.
courseForm.addEventListener("keydown", (event) => {
  const button = event.target.closest(".fold")?.querySelector("button[name=_do]");
  if (event.key !== "Enter" || !button || event.target.tagName !== "INPUT" || event.target.type === "file") return;
  event.preventDefault();
  button.click();
});

const markButtons = document.getElementById("club-marks");
if (markButtons) {
  const typed = document.getElementById("club.marks");
  markButtons.hidden = false;
  markButtons.addEventListener("click", ({ target }) => {
    if (target.tagName !== "BUTTON") return;
    typed.value = [typed.value.replace(/[,\s]+$/, ""), target.textContent].filter(Boolean).join(", ");
    typed.scrollLeft = typed.scrollWidth;
  });
}

const addButton = document.getElementById("add-leg");
addButton.addEventListener("click", addLeg);
addButton.hidden = drawing.hidden = false;
redraw();
