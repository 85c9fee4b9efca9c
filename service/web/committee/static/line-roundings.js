// Tapping mark roundings on the line page. A tap stays on the device until the server has it.
"use strict";

{
  const RETRY_MS = 10000;
  const box = document.getElementById("roundings");
  const page = document.getElementById("line").dataset;
  const address = `${page.url}/roundings`;
  const device = new DeviceStore(page.store);
  const watch = new LineClock(page.zone, device);
  const [list, fault] = [box.querySelector("ul"), box.querySelector(".error")];
  const keyOf = (tap) => `rounding.${tap.class_id}.${tap.leg}`;
  let busy = false;

  function rowFor(mark) {
    const row = box.querySelector("template").content.firstElementChild.cloneNode(true);
    row.querySelector("button").addEventListener("click", () => {
      if (row.dataset.at && !confirm("Clear this rounding?")) return;
      device.set(keyOf(mark), { class_id: mark.class_id, leg: mark.leg, at: row.dataset.at ? null : watch.now() });
      fault.hidden = true;
      draw();
      exchange();
    });
    row.dataset.key = keyOf(mark);
    return row;
  }

  // The last leg ends at the finish, which the boats' own buttons time.
  function draw() {
    const classes = device.get("marks")?.classes ?? [];
    const marks = classes.flatMap(({ legs, ...fleet }) => legs.slice(0, -1).map((leg) => ({ ...leg, ...fleet })));
    if (marks.map(keyOf).join() !== [...list.children].map((row) => row.dataset.key).join()) {
      list.replaceChildren(...marks.map(rowFor));
    }
    marks.forEach((mark, index) => {
      const [row, waiting] = [list.children[index], device.get(keyOf(mark))];
      const at = (waiting ?? mark).at;
      const label = [classes.length > 1 && `${mark.class_name}:`, `End of leg ${mark.leg}`, mark.name].filter(Boolean).join(" ");
      const button = row.querySelector("button");
      row.dataset.at = at ?? "";
      row.firstElementChild.textContent = label;
      row.querySelector("b").textContent = at ? watch.text(at) : "";
      row.querySelector(".badge").hidden = !waiting;
      button.textContent = at ? "Clear" : "Now";
      button.className = at ? "small" : "primary";
      button.ariaLabel = `${button.textContent}: ${label}`;
    });
  }

  // False if the tap has to be sent again later.
  async function send(tap) {
    const response = await polarscore.send(address, tap, { signal: AbortSignal.timeout(RETRY_MS) });
    const body = await response.json();
    if (!body.classes && response.status !== 422) return false;
    if (body.classes) device.set("marks", body);
    else [fault.textContent, fault.hidden] = [`Not saved: ${body.errors?.[0]?.detail ?? body.detail}`, false];
    if (device.get(keyOf(tap))?.at === tap.at) device.set(keyOf(tap), null);
    return true;
  }

  async function exchange() {
    if (busy) return;
    busy = true;
    try {
      for (let tap; (tap = device.all("rounding.")[0]); draw()) if (!(await send(tap))) return;
      if (!box.open && device.get("marks")) return;
      const options = { headers: { Accept: "application/json" }, cache: "no-store", signal: AbortSignal.timeout(RETRY_MS) };
      const body = await (await fetch(address, options)).json();
      if (body.classes) device.set("marks", body);
    } catch {
      // Without a connection the taps stay marked as waiting, and are sent by a later try.
    } finally {
      busy = false;
      draw();
    }
  }

  draw();
  exchange();
  box.addEventListener("toggle", exchange);
  addEventListener("online", exchange);
  setInterval(exchange, RETRY_MS);
}
