// The server and the browser, for the tests, the screenshot and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";

export const repository = join(import.meta.dirname, "../../..");

export function launchOptions() {
  // The headless shell is the same engine with no window of its own to draw, which makes the tests a quarter quicker.
  const onPath = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  return {
    executablePath: process.env.AIEM_TEST_CHROMIUM ?? onPath.find(existsSync),
    // The map needs WebGL, which a machine with no graphics card has only in software.
    args: ["--enable-unsafe-swiftshader", "--disable-quic"],
  };
}

/** `aiem serve`, on a free port and a data folder of its own. */
export class Server {
  folder = mkdtempSync(join(tmpdir(), "aiem-"));
  address = "http://127.0.0.1:0";

  constructor(options = [], environment = {}) {
    this.options = options;
    this.environment = environment;
  }

  get key() {
    return readFileSync(join(this.folder, "admin.key"), "utf8");
  }

  /** On the same port as before, if it has run before. */
  async start() {
    const options = ["serve", "--port", this.address.split(":").at(-1), "--data", this.folder, ...this.options];
    this.child = spawn(join(repository, "aiem"), options, { env: { ...process.env, ...this.environment } });
    let printed = "";
    this.child.stderr.on("data", (text) => (printed += text));
    this.address = await new Promise((resolve, reject) => {
      this.child.stdout.on("data", (text) => {
        printed += text;
        const ready = /ready at (\S+)\n/.exec(printed);
        if (ready) {
          resolve(ready[1]);
        }
      });
      this.child.on("exit", () => reject(new Error(`aiem serve ended: ${printed}`)));
    });
    return this;
  }

  async stop() {
    if (this.child.exitCode === null) {
      this.child.kill();
      await once(this.child, "exit");
    }
  }

  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** A call as the administrator, which must succeed. */
  async call(method, route, body, headers = {}) {
    const answer = await globalThis.fetch(`${this.address}/api/v1/${route}`, {
      method,
      body: body && JSON.stringify(body),
      headers: { Authorization: `Bearer ${this.key}`, "Content-Type": "application/json", ...headers },
    });
    const text = await answer.text();
    if (!answer.ok) {
      throw new Error(`${method} ${route}: ${text}`);
    }

    return JSON.parse(text);
  }
}
