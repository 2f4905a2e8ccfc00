// The page of `armador serve`.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { cardOf, copyOf, open, placeOf, serve } from "./harness.js";

const PROJECT = `# The upper floor.
[documents]
language = "en"

[[floor]]
drawing = "plan.dxf"   # from the architect
`;

/** @param {import("node:test").TestContext} context */
async function servedSample(context) {
  const folder = copyOf(context, "small");
  const file = join(folder, "armador.toml");
  writeFileSync(file, PROJECT);
  const { address, stop } = await serve(context, folder, "armador.toml");
  const page = await open(context, address);
  await page.mouse.click(...(await placeOf(page, "L1")));
  await cardOf(page, "L1");
  return { page, folder, stop, project: () => readFileSync(file, "utf8") };
}

test("an edit shows the change in steel, and its undo puts everything back", async (context) => {
  const { page, project } = await servedSample(context);
  const steel = async () => Number((await page.locator("#steel").innerText()).replace(/\D/g, ""));
  const first = await steel();

  await page.getByLabel("Live load").fill("6,5");
  await page.keyboard.press("Enter");
  const notice = await page.getByText(/^Steel \+/).innerText();
  assert.equal(project(), `${PROJECT}\n[floor.slab.L1]\nlive = 6.5\n`);
  assert.ok(Math.abs(Number(notice.match(/\+([\d.]+) kg/)?.[1]) - ((await steel()) - first)) <= 1, notice);
  await page.locator("#labels .gain").first().waitFor();
  assert.ok(await page.getByLabel("Live load (").evaluate((input) => input === document.activeElement));

  await page.getByRole("button", { name: "Undo" }).click();
  await page.getByText(/^Steel −/).waitFor();
  assert.equal(project(), PROJECT);
  assert.equal(await steel(), first);
  assert.equal(await page.getByLabel("Live load").inputValue(), "1.5");
  assert.ok(await page.getByRole("button", { name: "Undo" }).isDisabled());
});

test("a restraint and an empty bay are set from the card, and undone by the keyboard", async (context) => {
  const { page, project } = await servedSample(context);
  await page.getByLabel("Edge on V4").selectOption("supported");
  await page.getByRole("cell", { name: /^supported: .*project file/ }).waitFor();
  await page.getByRole("button", { name: "Leave the bay empty" }).click();
  await page.getByRole("button", { name: "Put L1 back" }).waitFor();
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await page.getByRole("button", { name: "Undo", disabled: true }).waitFor();
  assert.equal(project(), PROJECT);
});

test("a bad edit is refused with the reason, and the field shows the true value again", async (context) => {
  const { page, project } = await servedSample(context);
  await page.getByLabel("Thickness").fill("2");
  await page.keyboard.press("Tab");
  await page.getByRole("status").getByText("4 to 100").waitFor();
  assert.equal(await page.getByLabel("Thickness").inputValue(), "11");
  assert.equal(project(), PROJECT);
});

test("a saved drawing refreshes the page, and a stopped server is reported", async (context) => {
  const { page, folder, stop } = await servedSample(context);
  const drawing = join(folder, "plan.dxf");
  writeFileSync(drawing, readFileSync(drawing, "latin1").replaceAll("h=11", "h=13"), "latin1");
  await page.locator(".card-head").getByText("h=13").waitFor();
  stop();
  await page.getByText("Armador has stopped").waitFor();
});
