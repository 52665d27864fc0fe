// The real page in real Chromium, served by cmd/web, with every other host blocked.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** How long any one wait may take. */
export const patience = Number(process.env.PATIENCE ?? 90) * 1000;

/** Builds the site, and serves it until `stop` is called. */
export async function serve() {
  const folder = mkdtempSync(join(tmpdir(), "vass-web-"));
  const [program, cwd] = [join(folder, "web"), fileURLToPath(new URL("../../..", import.meta.url))];
  execFileSync("go", ["build", "-o", program, "./cmd/web"], { cwd, stdio: "inherit" }); // go run would pass no signal on
  const server = spawn(program, ["-port", "0"], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const stop = () => {
    server.kill();
    rmSync(folder, { recursive: true });
  };
  for await (const line of createInterface({ input: server.stdout })) {
    const [address] = /http:\S+/.exec(line) ?? [];
    if (address) {
      return { address, stop };
    }
  }
  stop();
  throw new Error("the site could not be built");
}

export function launch() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1", "--disable-gpu", "--disable-quic"],
  });
}

/** A visitor has a browser profile of their own, and one tab. */
export class Visitor {
  requests = [];
  errors = [];

  static async arrive(browser, address, display = {}) {
    const visitor = Object.assign(new Visitor(), { origin: new URL(address).origin });
    visitor.context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...display });
    visitor.context.setDefaultTimeout(patience);
    visitor.context.on("request", (request) => visitor.requests.push(request));
    visitor.context.on("weberror", (error) => visitor.errors.push(error.error().stack));
    visitor.context.on("console", (message) => message.type() === "error" && visitor.errors.push(message.text()));
    visitor.page = await visitor.context.newPage();
    await visitor.page.goto(address);
    return visitor;
  }

  /** Fails if the page has met an error, or has tried another host. */
  async leave() {
    await this.context.close();
    assert.deepEqual(this.errors, []);
    assert.deepEqual(this.requests.map((request) => request.url()).filter((url) => !url.startsWith("data:") && new URL(url).origin !== this.origin), []);
  }

  /** Waits until something that matches a selector is in sight, with some text. */
  async see(selector, hasText) {
    const found = this.page.locator(selector, { hasText }).filter({ visible: true }).first();
    await found.waitFor();
    return found;
  }

  async click(selector, hasText) {
    await this.page.mouse.move(0, 0); // out of any hover, which may cover the target
    await (await this.see(selector, hasText)).click();
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Replaces the editor's text. */
  async write(text) {
    await (await this.see(".cm-content[aria-label]")).focus();
    await this.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  /** Clicks something that asks for files, and gives it some, by name. */
  async give(selector, hasText, files) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(selector, hasText)]);
    await chooser.setFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) })));
  }

  /** Clicks something that downloads a file, and returns that. */
  async take(selector, hasText) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(selector, hasText)]);
    return { name: download.suggestedFilename(), text: Buffer.concat(await (await download.createReadStream()).toArray()).toString() };
  }

  async text() {
    return (await this.take("#download")).text;
  }

  async share() {
    await this.click("#share");
    return (await this.see("#notice input")).inputValue();
  }
}
