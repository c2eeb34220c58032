// Figures and tables on a phone, which has no room and no pointer to hover with.
import { button, html } from "../../widgets/board/browser/dom.js";

const SMALLEST = 0.75; // of a figure's own size: below this its numbers cannot be read
const LEGIBLE = 0.85;
const OFFERS = ["↔ Swipe for the rest, or tap here to see it whole", "Tap here to enlarge it"];

// A figure that is too wide scrolls sideways, and can be shrunk to be seen whole.
export function keepLegible(image) {
  let isWhole = false;
  const toggle = button("", () => {
    isWhole = !isWhole;
    fit();
  });
  const frame = html("div", { class: "fm-figure" });
  const fit = () => {
    toggle.hidden = !frame.clientWidth || frame.clientWidth >= SMALLEST * image.naturalWidth;
    toggle.textContent = OFFERS[Number(isWhole)];
    image.style.minWidth = toggle.hidden || isWhole ? "" : `${LEGIBLE * image.naturalWidth}px`;
  };
  image.replaceWith(frame);
  frame.append(html("div", {}, image), toggle);
  image.addEventListener("load", fit);
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(frame);
}

// The arithmetic that a cell shows on hover is written under its table.
export function explainOnTap(grid) {
  const said = html("p", { class: "fm-arithmetic", role: "status" });
  grid.addEventListener("click", ({ target }) => {
    const cell = target.closest("td[title]");
    grid.querySelector(".fm-tapped")?.classList.remove("fm-tapped");
    cell?.classList.add("fm-tapped");
    said.textContent = cell?.title ?? "";
    grid.after(said);
  });
}
