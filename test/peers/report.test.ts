// The report in headless Chromium.
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decode } from "fast-png";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { writeCif } from "../../src/write/cif/write.js";
import { folderWith, run } from "../support/cli.js";
import { madeUpDimer, predictionFiles } from "../support/predictions.js";
import { samplePath, structureOf } from "../support/structures.js";

let browser: Browser;
beforeAll(async () => {
  // WebGL in software, since CI has no graphics card.
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
  browser = await chromium.launch({ executablePath: "/usr/bin/chromium", args });
});
afterAll(() => browser?.close());

/** `faults` gathers console errors, exceptions, dialogs, and requests for anything but the page. */
async function openReport(args, prepare = () => {}) {
  const file = join(folderWith(), "report.html");
  expect(run(["report", ...args, "-o", file]).status).toBe(0);
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ offline: true });
  onTestFinished(() => page.close());
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on(
    "request",
    (request) => request.url() === url || request.url().startsWith("data:") || faults.push(request.url()),
  );
  await page.addInitScript(prepare);
  await page.goto(url);
  return { page, faults, file, rows: page.locator("#samples tbody tr") };
}

/** How many pixels of the 3D view are clearly blue, and clearly orange. */
async function huesOf(page) {
  const { data, channels } = decode(await page.locator(".stage").screenshot());
  const hues = { blue: 0, orange: 0 };
  for (let k = 0; k < data.length; k += channels) {
    if (data[k + 2] > data[k] + 60) hues.blue++;
    if (data[k] > data[k + 2] + 60 && data[k] > data[k + 1] + 60) hues.orange++;
  }
  return hues;
}

it("shows the sample that is clicked, offline and without an error", async () => {
  const { page, faults, rows } = await openReport([samplePath("prediction"), "--require", "plddt>=90"]);
  const [best, bestPae] = [await huesOf(page), await page.getByAltText("PAE plot").getAttribute("src")];
  // Only the second sample has residues of very low pLDDT.
  expect(best.blue).toBeGreaterThan(2000);
  expect(best.orange).toBe(0);

  await rows.nth(1).click();
  expect(await page.locator("h2").innerText()).toContain("model_1");
  expect((await huesOf(page)).orange).toBeGreaterThan(50);
  expect(await page.getByAltText("PAE plot").getAttribute("src")).not.toBe(bestPae);
  expect(
    await page.getByAltText("pLDDT plot").evaluate((image) => image.decode().then(() => image.naturalWidth)),
  ).toBeGreaterThan(0);
  expect(await page.locator("#checks").innerText()).toMatch(/failed\s+plddt>=90/);
  expect(await page.locator("#interfaces tbody tr").count()).toBe(3);

  await page.getByLabel("Colour by").selectOption("Chain");
  const { blue, orange } = await huesOf(page);
  expect(orange / blue).toBeGreaterThan(0.6);
  await rows.nth(1).press("ArrowUp");
  expect(await page.locator("h2").innerText()).toContain("model_0");
  expect(faults).toEqual([]);
});

it("sorts and filters 1,000 samples, and holds detail for the best only", async () => {
  const samples = Array.from({ length: 1000 }, (_, k) => predictionFiles({ job: `design${k}`, iptm: k / 1000 }));
  const folder = folderWith(Object.assign({}, ...samples));
  const { page, faults, file, rows } = await openReport([
    folder,
    "--sort",
    "-iptm",
    "--top",
    "3",
    "--require",
    "iptm>=0.9",
  ]);
  expect(statSync(file).size).toBeLessThan(2_000_000);
  expect(await rows.first().innerText()).toContain("design999_");
  await page.getByRole("button", { name: "Show more" }).click();
  expect(await rows.count()).toBe(500);

  const heading = page.locator("th").getByText("iptm", { exact: true });
  await heading.dblclick();
  expect(await rows.first().innerText()).toContain("design0_");
  await rows.first().click();
  expect(await page.locator("#detail").innerText()).toContain("--top sets how many");
  expect(await page.locator(".stage").count()).toBe(0);

  await page.getByLabel("Check result").selectOption("passed");
  expect(await rows.count()).toBe(100);
  await page.getByLabel("Filter").fill("iptm>0.997");
  expect(await rows.count()).toBe(2);
  await rows.first().click();
  // These models have no oxygen atoms, and must show all the same.
  expect((await huesOf(page)).blue).toBeGreaterThan(100);
  expect(faults).toEqual([]);
});

it("keeps file names, chain names and the title as text", async () => {
  const [name, chain, title] = ['<img src=x onerror="alert(1)"><!--&amp;.cif', "</script><b>", "</title><i>run"];
  const cif = new TextDecoder().decode(
    writeCif(structureOf(madeUpDimer().atoms.map((atom) => ({ ...atom, chain: atom.chain === "B" ? "Z" : "A" })))),
  );
  const folder = folderWith({ [name]: cif.replace(/(?<=\s)Z(?=\s)/g, chain) });
  const { page, faults } = await openReport([folder, "--title", title, "--plddt", "b-factor"]);
  expect(await page.title()).toBe(title);
  expect(await page.locator("h2").innerText()).toBe(join(folder, name));
  expect(await page.locator("#interfaces").innerText()).toContain(chain);
  await page.getByLabel("Colour by").selectOption("Chain");
  expect(await page.locator(".key").innerText()).toContain(chain);
  expect(await page.locator("b, img[onerror], h1 i").count()).toBe(0);
  expect(faults).toEqual([]);
});

it("shows all but the 3D view where there is no WebGL", async () => {
  const { page, faults } = await openReport([samplePath("prediction")], () => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  expect(await page.locator(".stage").innerText()).toContain("needs WebGL");
  expect(await page.locator("#detail img").count()).toBe(2);
  expect(faults).toEqual([]);
});
