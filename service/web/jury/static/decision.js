// Shows only the fields that go with the chosen code. Hidden ones are disabled, and so not sent.
"use strict";

const decision = document.getElementById("decision");
const kinds = JSON.parse(decision.dataset.kinds);

function showWhatApplies() {
  const { code, _penalty: size, _redress: basis } = decision.elements;
  const kind = ["penalty", "redress"].find((name) => kinds[name].includes(code.value));
  const unsized = kinds.unsized.includes(code.value);
  size.options[0].disabled = unsized;
  if (unsized && !size.value) size.value = "percent";
  if (basis) basis.required = true;
  const chosen = [kind, `${kind}:${(kind === "redress" ? basis : size).value}`];
  for (const group of decision.querySelectorAll("[data-for]")) {
    group.hidden = group.disabled = !group.dataset.for.split(" ").some((name) => chosen.includes(name));
    for (const box of group.querySelectorAll("input[type=text]:not([data-optional])")) box.required = true;
  }
}

decision.addEventListener("change", showWhatApplies);
addEventListener("pageshow", showWhatApplies);
showWhatApplies();
