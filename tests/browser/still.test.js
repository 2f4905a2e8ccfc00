// `index.html`, opened from the disk.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { PHONE, cardOf, copyOf, design, open, placeOf } from "./harness.js";

const ENGLISH = ["--set", "documents.language=en"];

/** @param {string} folder */
function results(folder) {
  return JSON.parse(readFileSync(join(folder, "out/results.json"), "utf8"));
}

test("a click on a bar gives its shape and its line in the schedule", async (context) => {
  const folder = copyOf(context, "small");
  const page = await open(context, design(folder, "plan.dxf", ...ENGLISH));
  await page.getByRole("button", { name: "Bottom bars", exact: true }).click();
  const label = page.locator("#labels .bar[transform$='rotate(0)']").first();
  const words = (await label.textContent()) ?? "";
  const [[x, y], name] = [await placeOf(page, words), words.split(" ")[1]];
  await page.mouse.click(x, y + 8);
  await cardOf(page, name);
  const mark = results(folder).floors[0].bars.find((/** @type {{mark: string}} */ bar) => bar.mark === name);
  const cells = await page.locator("#panel tbody tr").first().locator("td").allInnerTexts();
  assert.deepEqual(
    [2, 3, 4].map((cell) => Number(cells[cell])),
    [mark.diameter_mm, mark.count, mark.length_cm],
  );
  assert.ok(await page.locator(".shape text").count());
});

test("a map gives the moment that results.json has", async (context) => {
  const folder = copyOf(context, "small");
  const page = await open(context, design(folder, "plan.dxf", ...ENGLISH));
  await page.getByRole("button", { name: "Moment ↔" }).click();
  const [x, y] = await placeOf(page, "L1");
  await page.mouse.move(x, y);
  const read = Number((await page.locator("#readout").innerText()).match(/≈ ([\d.]+)/)?.[1]);
  const level = results(folder).floors[0].slabs[0].sagging.find((/** @type {any} */ way) => way.angle_deg === 0);
  assert.ok(read > 0.9 * level.centre_knm_m && read < 1.02 * level.corrected_knm_m, `${read}`);
  const [red, , blue, opacity] = await page.locator("#map").evaluate(
    (/** @type {HTMLCanvasElement} */ canvas, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...(canvas.getContext("2d")?.getImageData(x - left, y - top, 1, 1).data ?? [])];
    },
    [x, y],
  );
  assert.ok(opacity === 255 && blue > red + 50, "sagging is blue");
});

test("a failed check leads to its floor and its place, and names stay text", async (context) => {
  const [folder, markup] = [copyOf(context, "small"), "</script><img src=x>"];
  const floors = `[[floor]]\ndrawing = "plan.dxf"\n[[floor]]\ndrawing = "plan.dxf"\nname = "${markup}"\n`;
  writeFileSync(join(folder, "armador.toml"), `${floors}slab.L2.thickness = 6\n`);
  const page = await open(context, design(folder, "armador.toml"));
  await page
    .getByRole("button", { name: /L2 não atende/ })
    .first()
    .click();
  assert.match(await page.getByLabel("Pavimento", { exact: true }).inputValue(), /^<\/script><img src=x>/);
  assert.equal(await page.locator("img").count(), 0);
  const [[x, y], stage] = [await placeOf(page, "h=6"), await page.locator("#stage").boundingBox()];
  assert.ok(stage && Math.hypot(x - stage.x - stage.width / 2, y - stage.y - stage.height / 2) < 250);
  await page.getByRole("button", { name: "EN", exact: true }).click();
  await page.getByRole("button", { name: "Open L2" }).first().click();
  await page.locator(".check.failed").first().getByText("Clause").waitFor();
});

test("the keyboard alone reaches every layer and every card", async (context) => {
  const folder = copyOf(context, "apartment");
  const page = await open(context, design(folder, "armador.toml"));
  for (const key of "145678919") await page.keyboard.press(key);
  assert.deepEqual(await page.locator("#layers [aria-pressed=false]").allInnerTexts(), [
    "Desenho",
    "Momento ↔",
    "Momento ↕",
    "Negativos",
  ]);
  const { slabs, beams, columns } = results(folder).floors[0];
  const unseen = new Set([...slabs, ...beams, ...columns].map(({ name }) => name));
  for (let presses = 2 * unseen.size; presses && unseen.size; presses--) {
    await page.keyboard.press("n");
    unseen.delete(await page.locator(".card-head h2").innerText());
  }
  assert.deepEqual([...unseen], []);

  await page.keyboard.type("/v 3\n");
  await cardOf(page, "V3");
  const before = await placeOf(page, "L5");
  await page.keyboard.press("ArrowRight");
  assert.ok((await placeOf(page, "L5"))[0] < before[0] - 50);
  await page.keyboard.press("Escape");
  await page.goBack();
  await cardOf(page, "V3");
});

test("a floor's column leads to the building, with its footing, its wind and every check", async (context) => {
  const folder = copyOf(context, "building");
  const page = await open(context, design(folder, "armador.toml", ...ENGLISH));
  const { building, checks } = results(folder);
  await page.getByText(`all ${checks.length} checks pass`).waitFor();
  await page.getByText(`γz is ${building.gamma_z[0].toFixed(2)} along x`).waitFor();
  await page.keyboard.type("/P2\n");
  const lift = building.columns.find((/** @type {any} */ lift) => lift.name === "P2" && lift.storey === 1);
  await page.getByRole("cell", { name: lift.nd_kn.toFixed(0), exact: true }).waitFor();
  await page.getByRole("button", { name: "Open P2 from its foot" }).click();
  await page.locator(".picture").getByText("N × Mx").first().waitFor();
  const [footing] = building.footings;
  await page.keyboard.type(`/${footing.name}\n`);
  await page.locator(".card-head").getByText(footing.size_cm.join("×")).waitFor();
  await page.getByRole("button", { name: "Building", exact: true }).click();
  await page.getByRole("heading", { name: "Wind (NBR 6123)" }).waitFor();
});

test("a phone shows the whole page, and fingers pinch and tap", async (context) => {
  const page = await open(context, design(copyOf(context, "small"), "plan.dxf"), PHONE);
  const apart = async () => (await placeOf(page, "L2"))[0] - (await placeOf(page, "L1"))[0];
  const [[x, y], before] = [await placeOf(page, "L1"), await apart()];
  const screen = await page.context().newCDPSession(page);
  for (const [type, gap] of /** @type {const} */ ([
    ["touchStart", 40],
    ["touchMove", 50],
    ["touchMove", 60],
    ["touchEnd", 0],
  ])) {
    const touchPoints = gap ? [-gap, gap].map((offset, id) => ({ x: x + offset, y, id })) : [];
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  assert.ok(Math.abs((await apart()) / before - 1.5) < 0.05);
  await page.touchscreen.tap(...(await placeOf(page, "L1")));
  await cardOf(page, "L1");
  const overflows = (/** @type {Element[]} */ parts) => parts.filter((part) => part.scrollWidth > innerWidth).length;
  assert.equal(await page.locator("html, header, #tabs, #panel").evaluateAll(overflows), 0);
});
