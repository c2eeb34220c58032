// Before the board's page is drawn: the theme that was chosen in the book, or else the device's.
{
  let theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  try {
    theme = localStorage.getItem("mode")?.match(/dark|light/)?.[0] ?? theme;
  } catch {
    // the browser forbids storage
  }
  document.documentElement.setAttribute("theme", theme);
}
