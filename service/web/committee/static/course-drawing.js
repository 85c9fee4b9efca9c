// Draws legs to scale, north up, with each leg's wind and current.
"use strict";

// `legs` have a distance_nm and a bearing_deg; `number` labels a leg and `active` picks it out.
function drawCourse(svg, legs) {
  const [width, height] = [svg.clientWidth || 400, svg.clientHeight || 400];
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren();

  const add = (tag, attributes, text = "") => {
    const element = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    svg.append(element);
  };
  const step = ([x, y], degrees, length) => {
    const angle = (degrees * Math.PI) / 180;
    return [x + length * Math.sin(angle), y - length * Math.cos(angle)];
  };
  const label = ([x, y], text) => add("text", { x, y }, text);
  const arrow = (tip, degrees, length, kind) => {
    const [tail, left, right] = [[0, length], [25, 9], [-25, 9]].map(([turn, back]) => step(tip, degrees + turn, -back));
    add("path", { class: kind, d: `M${tail}L${tip}M${left}L${tip}L${right}` });
  };

  arrow([20, 28], 0, 24, "track");
  label([20, 15], "N");
  if (!legs.length) return label([width / 2, height / 2], "Type a leg to see it here");

  const miles = [[0, 0]];
  for (const leg of legs) miles.push(step(miles.at(-1), leg.bearing_deg, leg.distance_nm));
  const ranges = [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...miles.map((point) => point[axis]))));
  const room = [width - 130, height - 50];
  const scale = Math.min(...ranges.map(([low, high], axis) => room[axis] / (high - low || 1e-9)));
  const points = miles.map((point) =>
    ranges.map(([low, high], axis) => [width, height][axis] / 2 + (point[axis] - (low + high) / 2) * scale),
  );

  legs.forEach((leg, index) => {
    const [from, length] = [points[index], leg.distance_nm * scale];
    const track = leg.active ? "track active" : "track";
    add("path", { class: track, d: `M${from}L${points[index + 1]}` });
    // Laps lie on top of one another, so each lap's labels sit at another point of the leg.
    const laps = legs.slice(0, index).filter((other) => other.distance_nm * scale > 30 && Math.cos(((other.bearing_deg - leg.bearing_deg) * Math.PI) / 180) > 0.98);
    const middle = step(from, leg.bearing_deg, length * [0.35, 0.7, 0.52, 0.18][laps.length % 4]);
    if (length < 30 && !leg.active) return;
    arrow(middle, leg.bearing_deg, 0, track);
    label(step(middle, leg.bearing_deg + 90, 17), leg.number);
    const beside = step(middle, leg.bearing_deg + 90, 42);
    if (Number.isFinite(leg.wind_direction_deg)) {
      arrow(step(beside, leg.wind_direction_deg, -13), leg.wind_direction_deg + 180, 26, "wind");
    }
    if (leg.current_speed_kt && Number.isFinite(leg.current_direction_deg)) {
      arrow(step(step(middle, leg.bearing_deg + 90, 64), leg.current_direction_deg, 11), leg.current_direction_deg, 22, "current");
    }
  });
  for (const [cx, cy] of points.slice(1)) add("circle", { class: "mark", cx, cy, r: 4.5 });
  add("circle", { class: "mark first", cx: points[0][0], cy: points[0][1], r: 6.5 });
}
