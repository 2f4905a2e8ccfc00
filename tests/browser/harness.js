// Runs the built program on a copy of a sample, and opens its page in Chromium.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PROGRAM = process.env.ARMADOR ?? join(ROOT, "target/debug/armador");
const PATIENCE_MS = 120_000;
/** Chromium then asks nothing of any server but the test's own. */
const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

export const DESK = { viewport: { width: 1440, height: 860 } };
export const PHONE = { viewport: { width: 375, height: 720 }, isMobile: true, hasTouch: true };

/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "put chromium on the path, or name it in CHROMIUM");
  browser = await chromium.launch({ executablePath, args: QUIET });
});

after(() => browser?.close());

/**
 * Gives the copy's folder.
 * @param {import("node:test").TestContext} context
 * @param {string} sample
 */
export function copyOf(context, sample) {
  const folder = mkdtempSync(join(tmpdir(), "armador-"));
  context.after(() => rmSync(folder, { recursive: true }));
  cpSync(join(ROOT, "samples", sample), folder, { recursive: true });
  return folder;
}

/**
 * Gives the address of `index.html`.
 * @param {string} folder
 * @param {string[]} call
 */
export function design(folder, ...call) {
  const { status, stderr } = spawnSync(PROGRAM, ["design", ...call, "--only", "page,results"], { cwd: folder });
  assert.ok(status === 0 || status === 1, String(stderr));
  return pathToFileURL(join(folder, "out/index.html")).href;
}

/**
 * @param {import("node:test").TestContext} context
 * @param {string} folder
 * @param {string} input
 */
export async function serve(context, folder, input) {
  const call = ["serve", input, "--port", "0", "--no-open"];
  const server = spawn(PROGRAM, call, { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  context.after(() => server.kill());
  const [address] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(PATIENCE_MS) });
  return { address, stop: () => server.kill() };
}

/**
 * The test fails if the page throws, or asks for anything outside its own address.
 * @param {import("node:test").TestContext} context
 * @param {string} address
 */
export async function open(context, address, device = DESK) {
  const page = await browser.newPage(device);
  /** @type {string[]} */
  const faults = [];
  page.setDefaultTimeout(PATIENCE_MS);
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return page;
}

/**
 * The middle of a label on the plan.
 * @param {import("playwright-core").Page} page
 * @param {string | RegExp} words
 * @returns {Promise<[number, number]>}
 */
export async function placeOf(page, words) {
  await page.waitForFunction(() => !document.getElementById("sheet")?.style.transform);
  const box = await page.locator("#labels").getByText(words, { exact: true }).first().boundingBox();
  assert.ok(box);
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} name
 */
export function cardOf(page, name) {
  return page.locator(".card-head").getByRole("heading", { name, exact: true }).waitFor();
}
