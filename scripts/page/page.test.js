// Tests index.html in a browser. scripts/check-page.sh runs this from the repository's root.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const scratch = mkdtempSync(join(tmpdir(), "mulbench-page-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic"],
});
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/**
 * Draws a fixture and runs `check` on its page, which must raise no error and load nothing else.
 * @param {string} fixture
 * @param {import("playwright-core").BrowserContextOptions} device
 * @param {(page: import("playwright-core").Page) => Promise<void>} check
 */
async function onPage(fixture, device, check) {
  const out = join(scratch, fixture);
  const report = `crates/report/tests/fixtures/${fixture}.json`;
  execFileSync(process.env.MULBENCH ?? "mulbench", ["report", report, "--out", out]);
  const url = pathToFileURL(join(out, "index.html")).href;
  const page = await browser.newPage({ ...device, offline: true });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  await page.goto(url);
  for (const folded of await page.locator("details.chart summary").all()) await folded.click();
  await page.evaluate(() => scrollTo(0, 0));
  await check(page);
  await page.close();
  assert.deepEqual(faults, []);
}

/** Runs in the page. @returns {string[]} what overflows, overlaps or covers data */
function layoutFaults() {
  /** @type {(a: DOMRect, b: DOMRect) => boolean} */
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const width = document.documentElement.clientWidth;
  const faults = document.documentElement.scrollWidth > width ? ["the page scrolls sideways"] : [];
  for (const cell of document.querySelectorAll("td")) {
    if (cell.offsetHeight > 6 * cell.offsetWidth) faults.push(`a squeezed cell: ${cell.innerText}`);
  }
  for (const figure of document.querySelectorAll("figure")) {
    /** @param {string} selector */
    const boxes = (selector) => Array.from(figure.querySelectorAll(selector), (part) => part.getBoundingClientRect());
    const labels = boxes(".ticks text, .label").filter((box) => box.width > 0);
    if (labels.some((a, index) => labels.slice(0, index).some((b) => overlap(a, b)))) {
      faults.push(`${figure.id}: labels overlap`);
    }
    if (labels.some((box) => box.left < 0 || box.right > width)) faults.push(`${figure.id}: a label is cut off`);
    if (overlap(boxes(".legend")[0], boxes(".plot")[0])) faults.push(`${figure.id}: the legend covers data`);
  }
  return faults;
}

for (const fixture of ["format-1", "minimal", "no-success", "odd-names"]) {
  for (const device of [DESKTOP, PHONE]) {
    test(`${fixture} opens with the answer and fits ${device.viewport.width} pixels`, () =>
      onPage(fixture, device, async (page) => {
        const headline = await page.locator(".findings p, .headline").first().boundingBox();
        assert.ok(headline && headline.y + headline.height < device.viewport.height);
        assert.deepEqual(await page.evaluate(layoutFaults), []);
      }));
  }
}

test("a switch hides an algorithm in every chart", () =>
  onPage("format-1", DESKTOP, async (page) => {
    const shown = () => page.locator('.plot [data-key="karatsuba"]:visible').count();
    const charts = await shown();
    assert.ok(charts > 2);
    await page.locator('label[data-key="karatsuba"]').first().click();
    assert.equal(await shown(), 0);
    assert.equal(await page.locator('[data-key="karatsuba"] :checked').count(), 0);
    await page.locator("#chart-integers-speed").getByRole("button", { name: "All" }).click();
    assert.equal(await shown(), charts);
  }));

test("an algorithm has one colour and one marker", () =>
  onPage("format-1", DESKTOP, async (page) => {
    const looks = await page
      .locator('[data-key="karatsuba"] use')
      .evaluateAll((marks) => marks.map((mark) => getComputedStyle(mark).color + mark.getAttribute("href")));
    assert.equal(new Set(looks).size, 1);
  }));

for (const device of [DESKTOP, PHONE]) {
  test(`a marker or a bar shows its value and interval at ${device.viewport.width} pixels`, () =>
    onPage("format-1", device, async (page) => {
      const everything = page.locator("#chart-integers-speed");
      await everything.getByRole("button", { name: "None" }).click();
      await everything.locator('label[data-key="karatsuba"]').click();
      for (const shape of ["use", "rect"]) {
        const mark = page.locator(`.plot [data-key="karatsuba"] ${shape}`).first();
        await (device === PHONE ? mark.tap({ force: true }) : mark.hover({ force: true }));
        assert.ok(await page.locator("#tip").isVisible());
        assert.match(await page.locator("#tip").innerText(), /^karatsuba at .+\n.+s \(.+ to .+\)\n.+\) against/);
        assert.equal(await page.locator(`${shape}.picked`).count(), 1);
      }
      assert.deepEqual(await page.evaluate(layoutFaults), []);
    }));
}

test("names stay text, and the keyboard reaches the points", () =>
  onPage("odd-names", DESKTOP, async (page) => {
    await page.locator('label[data-key="=1+1"]').first().click();
    await page.locator(".plot").first().press("ArrowRight");
    assert.match(await page.locator("#tip").innerText(), /^<b> at 256 bits/);
    assert.equal(await page.title(), "mulbench: </title><b>");
    assert.equal(await page.locator("b").count(), 0);
  }));
