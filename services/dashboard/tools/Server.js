import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { URL } from "node:url";

export const repository = join(import.meta.dirname, "../../..");

/** `aiem serve`, on a free port and a data folder of its own. */
export class Server {
  folder = mkdtempSync(join(tmpdir(), "aiem-"));
  address = "http://127.0.0.1:0";

  /** @param {string[]} options */
  constructor(options = [], environment = {}) {
    this.options = options;
    this.environment = environment;
  }

  get key() {
    return readFileSync(join(this.folder, "admin.key"), "utf8");
  }

  /** A restart keeps the port, so that an open page can reconnect. */
  async start() {
    const { port } = new URL(this.address);
    const options = ["serve", "--port", port, "--data", this.folder, ...this.options];
    this.child = spawn(join(repository, "aiem"), options, { env: { ...process.env, ...this.environment } });
    let printed = "";
    this.child.stderr.on("data", (text) => {
      printed += text;
    });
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

  /**
   * Calls the API as the administrator, and throws if it refuses.
   *
   * @param {string} method
   * @param {string} route
   * @param {object} [body]
   */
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
