import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { choose, heading, look, press, useSite } from "./site.js";

const visit = useSite();

async function open(options) {
  const page = await visit("/playground.html", options);
  await heading(page, "butterfly: order 64, degree 4");
  return page;
}

const cells = (page, column) => page.locator(`tbody td:nth-child(${column})`).allTextContents();
const errorAt = (page, id) => page.locator(`#${id}-note [role=alert]`).textContent();
const spectrum = (page) => page.getByRole("img", { name: "The finite eigenvalues" }).locator("canvas").first();
const picture = (page) => spectrum(page).evaluate((canvas) => canvas.toDataURL());

async function download(page, format) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, `Download ${format}`)]);
  return readFileSync(await file.path());
}

async function paste(page, texts) {
  await choose(page, "Paste");
  for (const [k, text] of texts.entries()) await page.locator(`#A${k}`).fill(text);
  await press(page, "Solve");
}

test("a gallery problem has a table that sorts, pseudospectra and zoom", async () => {
  const page = await open();
  expect(await page.getByText("256 eigenvalues").count()).toBe(1);
  await look(page, "gallery");
  for (const sign of [1, -1]) {
    await press(page, "Real part");
    const values = (await cells(page, 2)).map(Number);
    expect(values).toEqual(values.toSorted((a, b) => sign * (a - b)));
    expect(Math.sign(values[0])).toBe(-sign);
  }
  await page.locator("tbody tr").first().click();
  await heading(page, `Mode ${(await cells(page, 1))[0]}:`);
  const plain = await picture(page);
  await press(page, "Pseudospectra in this view");
  await page.getByText("Pseudospectra, relative ε").waitFor();
  await look(page, "pseudospectra");
  const painted = await picture(page);
  expect(painted).not.toBe(plain);
  await press(page, "Zoom in");
  await expect.poll(() => picture(page)).not.toBe(painted);
});

test("pasted matrices are solved, a click picks a mode, and the downloads hold the result", async () => {
  const page = await open();
  // (λ − 1)(λ − 5) and (λ − 3)(λ − 4), so that 3 is in the middle of the plot.
  await paste(page, ["[5 0; 0 12]", "-6\t0\n0\t-7", "1,0\n0,1"]);
  await heading(page, "Pasted matrices: order 2");
  expect(await cells(page, 2)).toEqual(["1", "3", "4", "5"]);
  const { width, height } = await spectrum(page).boundingBox();
  await spectrum(page).click({ position: { x: width / 2 + 20, y: height / 2 - 20 } });
  await heading(page, "Mode 2: λ = 3");
  await look(page, "pasted");
  const { eigenvalues, rightVectors } = JSON.parse(await download(page, "JSON"));
  expect(eigenvalues[3].re).toBeCloseTo(5, 13);
  expect(Math.hypot(rightVectors[1].re[1], rightVectors[1].im[1])).toBeCloseTo(1, 13);
  expect(`${await download(page, "CSV")}`.trim().split("\n")).toHaveLength(5);
  expect(`${await download(page, "MAT")}`).toMatch(/^MATLAB 5.0.*eigenvalues.*rightVectors/s);
});

test("dropped files fall into order, and can be moved", async () => {
  const page = await open();
  await choose(page, "Files");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    const market = "%%MatrixMarket matrix array real general\n1 1\n8\n";
    for (const [name, text] of [
      ["M.csv", "1"],
      ["K.mtx", market],
      ["C.json", "[[-6]]"],
    ])
      transfer.items.add(new File([text], name));
    return transfer;
  });
  await page.dispatchEvent(".drop", "drop", { dataTransfer });
  await press(page, "Solve");
  await heading(page, "K.mtx, C.json, M.csv");
  expect(await cells(page, 2)).toEqual(["2", "4"]);
  await look(page, "files");
  await page.getByRole("button", { name: "Move up" }).last().click();
  await press(page, "Solve");
  await heading(page, "K.mtx, M.csv, C.json");
});

test("two methods are compared, and a few eigenvalues are found near a target", async () => {
  const page = await open();
  await page.getByLabel("Problem").selectOption("power_plant");
  await page.getByLabel("Compare with").selectOption("tropical");
  await press(page, "Solve");
  await heading(page, "Backward errors compared");
  const first = await cells(page, 5);
  await choose(page, "tropical");
  expect(await cells(page, 5)).not.toEqual(first);
  await look(page, "compared");

  await page.getByLabel("Problem").selectOption("damped_beam");
  await choose(page, "A few near a target");
  await page.getByLabel("Target", { exact: true }).fill("300i");
  await press(page, "Solve");
  await heading(page, /Mode 1: .* 290\.35\di/);
  await look(page, "few");
  const shape = () =>
    page
      .getByRole("img", { name: "eigenvector" })
      .locator("canvas")
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const deflections = await shape();
  await page.getByLabel("Unknowns drawn").selectOption("number 1 of every 2");
  await expect.poll(shape).not.toBe(deflections);
});

test("a long solve shows progress and is cancelled, and the next one runs, all offline", async () => {
  const page = await open();
  await page.context().setOffline(true);
  await page.getByLabel("Size").fill("900");
  await press(page, "Solve");
  await page.locator("progress + span", { hasText: "auto: " }).waitFor();
  await look(page, "progress");
  await press(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
  expect(await page.locator("progress").count()).toBe(0);
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
  await page.getByLabel("Size").fill("9");
  await press(page, "Solve");
  await heading(page, "butterfly: order 9,");
});

test("errors stand beside their input, and markup in text or a file's name stays text", async () => {
  const page = await open();
  const markup = "<b>bold</b>";
  await paste(page, ["1 0\n0 1", `1 2\n3 ${markup}`]);
  expect(await errorAt(page, "A1")).toContain(markup);
  expect(await page.locator("#A1").inputValue()).toContain(markup);
  expect(await page.locator("[aria-invalid=true]").count()).toBe(1);
  expect(await page.locator(".playground b", { hasText: "bold" }).count()).toBe(0);
  await look(page, "error");
  await choose(page, "Files");
  await page.locator("#files").setInputFiles({ name: "<i>A.csv", mimeType: "text/csv", buffer: Buffer.from("7") });
  await press(page, "Solve");
  await heading(page, "<i>A.csv: order 1");
  await choose(page, "Roots");
  await page.getByLabel("Polynomial").fill("alert(1)");
  await press(page, "Find roots");
  expect(await errorAt(page, "polynomial")).toMatch(/^polynomial/);
});

test("roots come with their discs, at any number of digits", async () => {
  const page = await open();
  await choose(page, "Roots");
  await heading(page, "5 roots");
  await look(page, "roots");
  await press(page, "A cluster in doubles");
  await heading(page, "14 roots");
  expect(await cells(page, 5)).toContain("12");
  await look(page, "cluster");
  await page.getByLabel("Polynomial").fill("x^2 - 2");
  await page.getByLabel("Digits").fill("1000");
  await press(page, "Find roots");
  await heading(page, /^2 roots/);
  const [, digits] = (await page.getByTestId("digits").textContent()).match(/re = -?1\.(\d{990})/);
  const root = BigInt(`1${digits}`);
  expect([root ** 2n < 2n * 10n ** 1980n, (root + 1n) ** 2n > 2n * 10n ** 1980n]).toEqual([true, true]);
  await look(page, "digits");
  await choose(page, "Eigenvalues");
  await choose(page, "Roots");
  expect(await page.getByLabel("Digits").inputValue()).toBe("1000");
});

test("the keyboard alone reaches the slider, and the GCD follows it", async () => {
  const page = await open();
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await page.getByRole("radio", { name: "Eigenvalues", exact: true }).focus();
  await keys("ArrowRight", "ArrowRight");
  await heading(page, "Degree 2 at tolerance 1e-8");
  await keys("Tab", "Tab", "Tab", "Home");
  await heading(page, "Degree 1 at tolerance 1e-15");
  expect(await page.getByTestId("divisor").textContent()).toBe("x - 1");
  await keys(...Array(22).fill("ArrowRight"));
  await heading(page, "Degree 4 at tolerance 1e-4");
  await look(page, "gcd");
  await keys("Shift+Tab", "Shift+Tab", "Shift+Tab", "ArrowRight");
  await page.getByRole("button", { name: "Select number 1", exact: true }).focus();
  await keys("Tab", "Enter");
  await heading(page, "Mode 2:");
});

test("every view fits a phone in dark mode", async () => {
  const page = await open({ viewport: { width: 375, height: 700 }, hasTouch: true, colorScheme: "dark" });
  expect(await page.locator("html.dark").count()).toBe(1);
  await page.getByLabel("Problem").selectOption("damped_beam");
  await page.getByRole("button", { name: "Solve" }).tap();
  await heading(page, "damped_beam");
  await look(page, "phone-eigenvalues");
  for (const [task, result] of [
    ["Roots", "5 roots"],
    ["GCD", "Degree 2"],
  ]) {
    await choose(page, task);
    await heading(page, result);
    await look(page, `phone-${task}`);
  }
});
