// What the book adds to its theme. It reads whole without this.
import { explainOnTap, keepLegible } from "./small-screen.js";
import { showSteps } from "./steps.js";

// Our figures and the board know a dark page by its attribute `theme`.
const page = document.documentElement;
const followTheme = () => page.setAttribute("theme", page.dataset.theme);
new MutationObserver(followTheme).observe(page, { attributeFilter: ["data-theme"] });
followTheme();

for (const image of document.querySelectorAll(".cell_output img")) keepLegible(image);
for (const grid of document.querySelectorAll(".fm .grid")) explainOnTap(grid);

// A board's steps are fetched when the reader comes near. If they cannot be, its still stays.
const nearness = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearness.unobserve(target);
      showSteps(target).catch(console.warn);
    }
  },
  { rootMargin: "100% 0px" },
);
for (const still of document.querySelectorAll("[data-steps]")) nearness.observe(still);
