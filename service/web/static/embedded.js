// A page inside another site's frame: it reports its height, and takes that site's font and colours.
"use strict";

if (parent !== window) {
  const tellHeight = () => parent.postMessage({ polarscoreHeight: Math.ceil(document.body.getBoundingClientRect().height) }, "*");
  new ResizeObserver(tellHeight).observe(document.body);
  tellHeight();

  const pen = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  const luminance = (colour) => {
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 1, 1);
    const [red, green, blue] = [...pen.getImageData(0, 0, 1, 1).data].map((part) => (part / 255) ** 2.2);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const readable = (one, other) => Math.max(luminance(one) / luminance(other), luminance(other) / luminance(one)) >= 4.5;

  addEventListener("message", ({ source, data }) => {
    if (source !== parent || !data?.polarscoreStyle) return;
    const { font, ink, link, paper } = data.polarscoreStyle;
    document.body.style.fontFamily = `${font}, sans-serif`;
    // Text over a picture has no background that can be read, so our own colours then stay.
    if (![ink, link, paper].every((each) => CSS.supports("color", each)) || !readable(ink, paper)) return;
    const over = (colour, percent) => `color-mix(in srgb, ${colour} ${percent}%, ${paper})`;
    const colours = { ink, paper, navy: ink, link: readable(link, paper) ? link : ink, muted: over(ink, 85), edge: over(ink, 55), line: over(ink, 18), wash: over(ink, 5) };
    if (luminance(ink) > luminance(paper)) {
      for (const [tone, light] of Object.entries({ good: "#9be3b4", warn: "#ffd98a", bad: "#ffb3b0", info: "#a9d3ff" })) {
        Object.assign(colours, { [tone]: light, [`${tone}-wash`]: over(light, 14) });
      }
    }
    for (const [name, colour] of Object.entries(colours)) document.documentElement.style.setProperty(`--${name}`, colour);
  });
  parent.postMessage({ polarscoreReady: true }, "*");
}
