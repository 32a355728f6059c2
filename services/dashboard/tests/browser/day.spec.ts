import { readFile } from "node:fs/promises";
import { alerts, button, decide, expect, expectAccessible, mapIsDrawn, open, section, serve, test } from "./harness";

const server = serve("--demo");

test("a regulator's day: from two alerts to a plan, a grant and the past", async ({ page }) => {
  await open(page, server);
  const history = page.getByRole("slider", { name: "Time" });

  await test.step("the first screen has Montevideo's two alerts, the worst first, and no key in its address", async () => {
    await expect(alerts(page)).toHaveText([/^E-1\/a−9\.02\sdB.*From N-1\/b/, /^N-1\/b.*From E-1\/a/]);
    await mapIsDrawn(page, 6);
    expect(page.url()).toBe(`${server.address}/`);
    await expectAccessible(page);
  });

  await test.step("an alert shows its sum, as the thesis prints it, and both spectra", async () => {
    await alerts(page).first().getByRole("link").click();
    await expect(page.getByRole("row", { name: /^Transmit power/ })).toContainText("29.60 dBm");
    await expect(page.getByRole("row", { name: /^Interfering level/ })).toContainText("−80.98 dBm");
    await expect(page.getByRole("row", { name: /^Margin: over the limit/ })).toContainText("−9.02 dB");
    await expect(page.getByRole("img", { name: /E-1\/a receives.*N-1\/b sends 6780/ })).toBeVisible();
    await expectAccessible(page);
    await page.goBack();
  });

  await test.step("the alert of a link that is posted through the API arrives by itself", async () => {
    await expect(alerts(page)).toHaveCount(2);
    const model = await server.call("GET", "links/N-5");
    const moved = (end: { latitudeDeg: number }) => ({ ...end, latitudeDeg: end.latitudeDeg + 0.01 });
    await server.call("POST", "links", { ...model, id: "N-6", licensee: "Newcomer", a: moved(model.a), b: moved(model.b) });
    await expect(alerts(page).filter({ hasText: /^N-6\// })).not.toHaveCount(0);
  });
  const crowded = await alerts(page).count();
  const beforePlan = new Date().toISOString();

  await test.step("a plan is compared with the present, applied, and clears every alert", async () => {
    await section(page, "Planning").click();
    await expect(page.getByLabel("Channel plan")).toHaveValue("imported");
    await expectAccessible(page);
    await button(page, "Start planning").click();
    await expect(page.getByText("Proved best")).toBeVisible();
    await expect(page.getByRole("row", { name: /^Interfered receivers/ }).getByRole("cell")).toHaveText([/./, /^[1-9]/, "0"]);
    await expect(page.getByRole("table", { name: "Changed links" }).getByRole("row", { name: /^N-1/ })).toContainText("6440 / 6780");
    await expectAccessible(page);
    await button(page, "Apply the plan").click();
    await expect(page.getByRole("status").getByText("Applied")).toBeVisible();
    await section(page, "Alerts").click();
    await expect(page.getByText("No open alerts.")).toBeVisible();
  });

  await test.step("an application is granted, and has a certificate", async () => {
    await section(page, "Applications").click();
    const application = page.getByRole("listitem", { name: "N-1", exact: true });
    await expect(application).toContainText("Clear");
    await expectAccessible(page);
    await decide(page, "Grant", "Resolution 14", application);
    await expect(application).toBeHidden();

    await page.goto(`${server.address}/#/link?id=N-1`);
    await expect(page.getByRole("list", { name: "History" }).getByRole("listitem").first()).toContainText(/Granted.*admin.*Resolution 14/);
    const [certificate] = await Promise.all([page.waitForEvent("download"), button(page, "Certificate").click()]);
    const content = await readFile(await certificate.path(), "latin1");
    expect(content).toMatch(/^%PDF-/);
    await expectAccessible(page);
  });

  await test.step("the slider goes back in time, and its address can be shared", async () => {
    await section(page, "Alerts").click();
    await history.press("Home");
    await expect(page.getByText("The register was empty at that time.")).toBeVisible();
    await mapIsDrawn(page, 0);
    await history.press("PageUp");
    await expect(alerts(page).filter({ hasText: /^E-1\/a/ })).toHaveCount(1);
    expect(page.url()).toContain("asOf=");

    await page.goto(`${server.address}/#/alerts?asOf=${beforePlan}`);
    await page.reload();
    await expect(alerts(page)).toHaveCount(crowded);
    await expectAccessible(page);
    await button(page, "Now").click();
    await expect(page.getByText("No open alerts.")).toBeVisible();
  });
});
