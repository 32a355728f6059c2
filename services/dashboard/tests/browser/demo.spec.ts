import { alerts, button, decide, expect, expectAccessible, open, refusal, section, serve, test } from "./harness";

const server = serve("--demo");

test("every other screen is accessible, in Spanish and in the dark, and fits a phone", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await open(page, server);
  await button(page, "Dark").click();
  await button(page, "Español").click();

  for (const view of [
    "alerts",
    "alert?victim=E-1/a",
    "links",
    "link?id=N-1",
    "edit",
    "applications",
    "import",
    "patterns",
    "rules",
    "keys",
    "webhooks",
  ]) {
    await page.goto(`${server.address}/#/${view}`);
    await expectAccessible(page);
    expect(await page.evaluate("document.documentElement.scrollWidth"), view).toBe(375);
  }

  await page.reload();
  await expect(section(page, "Alertas")).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("lang", "es");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("a role sees only what it may do", async ({ page }) => {
  const sections = {
    viewer: "Alerts Links Patterns",
    applicant: "Links Import Patterns",
    auditor: "Alerts Links Applications Planning Patterns Rules",
  };
  const actions = { viewer: [], applicant: ["Edit", "Withdraw"], auditor: [] };
  for (const role of ["viewer", "applicant", "auditor"] as const) {
    const { key } = await server.call("POST", "keys", { name: role, role, licensee: "Empresa A" });
    await open(page, server, "link?id=N-1", key);
    await expect(page.getByRole("navigation").getByRole("link")).toHaveText(sections[role].split(" "));
    await expect(page.getByRole("table", { name: "Stations" })).toBeVisible();
    await expect(page.getByRole("main").getByText(/^(Edit|Withdraw|Grant|Reject)$/)).toHaveText(actions[role]);
    if (role === "applicant") {
      await expect(page.getByText("Causes harm")).toBeVisible();
      await expect(page.getByText("Your role does not see alerts")).toBeVisible();
    }

    await page.goto(`${server.address}/#/keys`);
    await expect(page.getByText("Your role does not have this page.")).toBeVisible();
  }
});

test("a key that is wrong, or is revoked, leads to the sign-in", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(401), /net::ERR/);
  await page.goto(`${server.address}/#/links?q=cerrito`);
  await expectAccessible(page);
  await page.getByLabel("Access key").fill("wrong");
  await button(page, "Sign in").click();
  await expect(page.getByText("The key is not valid.")).toBeVisible();

  const { id, key } = await server.call("POST", "keys", { name: "Guest", role: "viewer" });
  await page.getByLabel("Access key").fill(key);
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Search")).toHaveValue("cerrito");
  await server.call("DELETE", `keys/${id}`);
  await expect(button(page, "Sign in")).toBeVisible();
});

test("the filters keep the alerts and the links that they should", async ({ page }) => {
  await open(page, server, "links");
  const links = page.getByRole("list", { name: "Links" }).getByRole("listitem");
  await page.getByLabel("Search").fill("RINCON DE LA");
  await expect(links.first()).toContainText("Rincón de la Bolsa");
  await page.getByLabel("Search").fill("");
  await page.getByLabel("Status").selectOption("Licensed");
  await expect(links).toHaveText([/^E-1! InterferedLicensed/]);

  await page.goto(`${server.address}/#/alerts?band=23`);
  await expect(page.getByText("No alert meets the filters.")).toBeVisible();
  await page.getByLabel("Band").selectOption("6 GHz");
  await expect(alerts(page)).toHaveCount(2);
});

test("an administrator issues and revokes a key, and adds and ends a webhook", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(400));
  await open(page, server, "keys");
  await page.getByLabel("Name").fill("Wall screen");
  await button(page, "Issue a key").click();
  await expect(page.getByLabel("The key of Wall screen")).toHaveValue(/^aiem_/);
  const row = page.getByRole("row", { name: /^Wall screen/ });
  await button(row, "Revoke").click();
  await button(page.getByRole("dialog"), "Revoke").click();
  await expect(row).toContainText("Revoked");

  // The test's own server is the receiver, and nothing happens that would be sent to it.
  await section(page, "Webhooks").click();
  await page.getByLabel("Address", { exact: true }).fill(`${server.address}/health/live`);
  await button(page, "Add a webhook").click();
  await expect(page.getByLabel("Address", { exact: true })).toHaveAccessibleDescription(/loopback/);
  await page.getByLabel("Allow a private").check();
  await button(page, "Add a webhook").click();
  await expect(page.getByLabel("The signing secret")).toHaveValue(/^whsec_/);
  await button(page, "End").click();
  await button(page.getByRole("dialog"), "End").click();
  await page.getByRole("link", { name: /health/ }).click();
  await expect(page.getByText("None yet.")).toBeVisible();
});

test("an acknowledged alert goes last, by the keyboard alone", async ({ page }) => {
  await open(page, server);
  await alerts(page).first().getByRole("link").press("Enter");
  await button(page, "Acknowledge").press("Enter");
  await expectAccessible(page);
  await page.keyboard.type("Inherited");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByText(/admin, .*: Inherited/)).toBeVisible();
  await section(page, "Alerts").press("Enter");
  await expect(alerts(page)).toHaveText([/^N-1\/b/, /^E-1\/a.*Acknowledged/]);
});

test("a harmful application is offered a waiver or a rejection, and no plain grant", async ({ page }) => {
  await open(page, server, "applications");
  const harmful = page.getByRole("listitem", { name: "N-1" });
  const other = page.getByRole("listitem", { name: "N-2" });
  await expect(harmful).toContainText(/Causes harm.*E-1\/a.*−9\.02/);
  await expect(harmful.getByRole("button")).toHaveText(["Grant with a waiver", "Reject"]);
  await decide(page, "Grant with a waiver", "Both agree", harmful);
  await decide(page, "Reject", "Incomplete", other);
  await expect(page.getByRole("list", { name: "Applications" }).locator("> li")).toHaveText([/^N-3/, /^N-4/, /^N-5/]);
  expect((await server.call("GET", "links/N-1/history")).items.at(-1).decision.waiver).toBe("Both agree");
});

test("the rules show a bad cell beside its table, and store a good one", async ({ page, allowedErrors }) => {
  allowedErrors.push(refusal(400));
  await open(page, server, "rules");
  const table = page.getByLabel(/^Same tower/);
  await table.fill("0\t-10\n28\tsixty");
  await button(page, "Save, and judge the whole register again").click();
  await expect(table).toHaveAccessibleDescription(/^Row 2: expected a number/);
  await table.fill("0 -10,5\n28;60");
  await button(page, "Save, and judge the whole register again").click();
  await expect(page.getByText("The rules are stored")).toBeVisible();
  expect((await server.call("GET", "rules")).sameTower).toEqual([
    [0, -10.5],
    [28, 60],
  ]);
});
