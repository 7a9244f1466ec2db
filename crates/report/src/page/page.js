// Switches algorithms on and off, and shows the value of the point under the pointer.

/** How near to a marker the pointer must be, in pixels. */
const REACH = 30;

const tip = /** @type {HTMLElement} */ (document.getElementById("tip"));

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {(HTMLElement | SVGElement)[]}
 */
function all(parent, selector) {
  return Array.from(parent.querySelectorAll(selector));
}

/**
 * Shows or hides a series in every chart.
 * @param {string | undefined} key
 * @param {boolean} on
 */
function setShown(key, on) {
  for (const element of all(document, "[data-key]")) {
    if (element.dataset.key !== key) continue;
    const box = element.querySelector("input");
    if (box) box.checked = on;
    else element.classList.toggle("off", !on);
  }
}

/**
 * Fades the other series of a chart; without a key, none.
 * @param {Element} figure
 * @param {string} [key]
 */
function highlight(figure, key) {
  for (const series of all(figure, ".plot .series")) {
    series.classList.toggle("faded", key !== undefined && series.dataset.key !== key);
  }
}

/**
 * @param {Element} mark
 * @returns {{x: number, y: number}} its centre in the window
 */
function centre(mark) {
  const box = mark.getBoundingClientRect();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/**
 * Describes one marker; without one, nothing.
 * @param {Element} figure
 * @param {HTMLElement | SVGElement} [mark]
 */
function pick(figure, mark) {
  document.querySelector(".picked")?.classList.remove("picked");
  highlight(figure, mark?.parentElement?.dataset.key);
  tip.hidden = !mark;
  if (!mark) return;
  mark.classList.add("picked");
  tip.textContent = mark.dataset.tip ?? "";
  const { x, y } = centre(mark);
  const rightmost = document.documentElement.clientWidth - tip.offsetWidth - 8;
  const above = y - tip.offsetHeight - 14;
  tip.style.left = `${scrollX + Math.max(8, Math.min(x - tip.offsetWidth / 2, rightmost))}px`;
  tip.style.top = `${scrollY + (above < 0 ? y + 14 : above)}px`;
}

/** @param {Element} figure */
function connect(figure) {
  const plot = /** @type {HTMLElement} */ (figure.querySelector(".plot"));
  const marks = () => all(plot, ".series:not(.off) [data-tip]");

  /** @param {PointerEvent} event */
  const pickNearest = (event) => {
    const distances = marks().map((mark) => {
      const { x, y } = centre(mark);
      const { left, right } = mark.getBoundingClientRect();
      // A bar is as near anywhere along its length.
      const nearest = mark.tagName === "rect" ? Math.max(left, Math.min(event.clientX, right)) : x;
      return { mark, distance: Math.hypot(nearest - event.clientX, y - event.clientY) };
    });
    const near = distances.filter(({ distance }) => distance < REACH);
    pick(figure, near.sort((a, b) => a.distance - b.distance)[0]?.mark);
  };
  plot.addEventListener("pointermove", pickNearest);
  plot.addEventListener("pointerup", pickNearest);
  plot.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") pick(figure);
  });
  plot.addEventListener("blur", () => {
    if (plot.querySelector(".picked")) pick(figure);
    highlight(figure);
  });
  plot.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const shown = marks();
    const index = shown.findIndex((mark) => mark.classList.contains("picked"));
    pick(figure, shown.at((index + step) % shown.length));
    event.preventDefault();
  });

  const labels = all(figure, "label");
  for (const label of labels) {
    const box = /** @type {HTMLInputElement} */ (label.querySelector("input"));
    box.addEventListener("change", () => {
      setShown(label.dataset.key, box.checked);
      highlight(figure);
    });
    label.addEventListener("pointerenter", () => highlight(figure, box.checked ? label.dataset.key : undefined));
    label.addEventListener("pointerleave", () => highlight(figure));
  }
  for (const button of figure.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      for (const label of labels) setShown(label.dataset.key, button.value === "on");
    });
  }
}

all(document, "figure").forEach(connect);
