import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Server } from "../tools/programs.js";
import { expect, open, test } from "./harness";

test("tiles come from the address that is set, and the policy allows that host alone", async ({ page, allowedOrigins }) => {
  const [asked, picture] = [[] as string[], await page.screenshot({ clip: { x: 0, y: 0, width: 256, height: 256 } })];
  const tiles = createServer((request, response) => {
    asked.push(request.url!);
    response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Content-Type": "image/png" }).end(picture);
  }).listen(0, "127.0.0.1");
  await once(tiles, "listening");
  const origin = `http://127.0.0.1:${(tiles.address() as AddressInfo).port}`;
  const server = new Server([], { Aiem__Map__TileUrl: `${origin}/t/{z}/{x}/{y}.png`, Aiem__Map__Attribution: "<b>Our survey</b>" });
  allowedOrigins.push(origin);
  try {
    await open(page, await server.start());

    await expect(page.getByText("<b>Our survey</b>")).toBeVisible();
    await expect.poll(() => asked[0]).toMatch(/^\/t\/\d+\/\d+\/\d+\.png$/);
    expect((await fetch(server.address)).headers.get("content-security-policy")).toContain(`connect-src 'self' ${origin};`);
    await page.locator(".map[aria-busy=false]").waitFor();
    await page.getByRole("button", { name: "Sign out" }).click();
  } finally {
    await server.remove();
    tiles.close();
  }
});
