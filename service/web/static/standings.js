// Buttons and shadows for standings with more races than fit. The scroll bar of a long table is out of sight.
"use strict";

(() => {
  const scrollerOf = (element) => element.closest(".fleet").querySelector(".scroller");

  function showOverflow() {
    for (const pager of document.querySelectorAll(".pager")) {
      const box = scrollerOf(pager), [earlier, later] = pager.children;
      earlier.disabled = box.scrollLeft <= 1;
      later.disabled = box.scrollLeft + box.clientWidth >= box.scrollWidth - 1;
      pager.hidden = earlier.disabled && later.disabled;
      box.classList.toggle("more-before", !earlier.disabled);
      box.classList.toggle("more-after", !later.disabled);
    }
  }

  document.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-scrolls]")) return;
    const box = scrollerOf(target);
    const pinned = [...box.querySelectorAll("thead :is(.place, .name, .score)")];
    const between = pinned.reduce((width, cell) => width - cell.offsetWidth, box.clientWidth);
    box.scrollBy({ left: 0.85 * between * target.dataset.scrolls });
  });
  for (const kind of ["scroll", "resize", "polarscore:refreshed"]) addEventListener(kind, showOverflow, true);
  showOverflow();
})();
