// The line's state as the server gives it, and what each kind of tap does to it.
"use strict";

const hasOutcome = ({ finish }) => Boolean(finish.finish_time || finish.elapsed_s || finish.code || finish.position);
const hasCrossed = ({ finish }) => Boolean(finish.finish_time || finish.elapsed_s || finish.position);
const changing = (items, field, id, change) => items.map((item) => (item[field] === id ? { ...item, ...change } : item));
const without = (times, key) => times.filter((time) => time.key !== key);

// If any boat checked in, only those that did are out on the course.
function stillOut({ boats }) {
  const checking = boats.some((boat) => boat.came);
  return boats.filter((boat) => !hasOutcome(boat) && (boat.came || !checking));
}

// By the last part of its address. `theirs` is what a tap would replace, where two can conflict.
const TAP_KINDS = {
  taps: {
    apply: (sheet, { entry_id, finish, names }) => ({ boats: changing(sheet.boats, "entry_id", entry_id, { finish }), times: without(sheet.times, names) }),
    theirs: (sheet, { entry_id }) => sheet.boats.find((boat) => boat.entry_id === entry_id)?.finish,
  },
  "check-ins": {
    apply: (sheet, { entry_id, came }) => ({ boats: changing(sheet.boats, "entry_id", entry_id, { came }) }),
  },
  starts: {
    apply: (sheet, { class_id, start }) => ({ classes: changing(sheet.classes, "class_id", class_id, { start }) }),
    theirs: (sheet, { class_id }) => sheet.classes.find((fleet) => fleet.class_id === class_id)?.start,
  },
  times: {
    apply: (sheet, { key, at }) => ({ times: [...without(sheet.times, key), ...(at ? [{ key, at }] : [])] }),
  },
  closing: {
    apply(sheet, { closed, code }) {
      code ||= sheet.boats.some((boat) => boat.came) ? "DNF" : null;
      const out = closed && code ? stillOut(sheet) : [];
      return { closed, boats: sheet.boats.map((boat) => (out.includes(boat) ? { ...boat, finish: { ...boat.finish, code } } : boat)) };
    },
  },
};

// A tap that an earlier release left on the device has no kind.
const kindOf = (tap) => tap.kind ?? "taps";
const afterTap = (sheet, tap) => ({ ...sheet, ...TAP_KINDS[kindOf(tap)].apply(sheet, tap.body) });

// When each rated boat should finish, by entry id. Her class's finishers show the day's speed.
function expectedFinishes({ classes, boats }) {
  const USUAL_NM = 6;
  const expected = new Map();
  for (const fleet of classes) {
    const rated = boats.filter((boat) => boat.class_id === fleet.class_id && boat.pace_s_per_nm);
    const started_s = (boat) => Date.parse(boat.finish.start_time ?? fleet.start.start_time) / 1000;
    const sailed_nm = rated
      .filter(({ finish }) => finish.finish_time && !finish.laps)
      .map((boat) => (Date.parse(boat.finish.finish_time) / 1000 - started_s(boat)) / boat.pace_s_per_nm)
      .sort((a, b) => a - b);
    const course_nm = sailed_nm[Math.floor(sailed_nm.length / 2)] ?? fleet.distance_nm ?? classes.find((each) => each.distance_nm)?.distance_nm ?? USUAL_NM;
    for (const boat of rated) expected.set(boat.entry_id, started_s(boat) + boat.pace_s_per_nm * course_nm);
  }
  return expected;
}
