// Real VS Code in a test: code-server with the VSIX installed, driven through Chromium.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

/** How long any one wait may take. */
const patience = Number(process.env.PATIENCE ?? 90) * 1000;

const quietSettings = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoUpdate": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

function required(variable, meaning) {
  if (!process.env[variable]) {
    throw new Error(`set ${variable} to ${meaning}`);
  }
  return path.resolve(process.env[variable]);
}

/** Repeats an attempt until it throws no more, and returns its result. */
export async function eventually(attempt) {
  for (const deadline = Date.now() + patience; ; await sleep(200)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}

export class Workbench {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "vass-vscode-"));
  /** The folder that is opened. It starts untrusted. */
  folder = path.join(this.home, "my models");

  write(file, text, options) {
    const target = path.resolve(this.folder, file);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, text, options);
  }

  read(file) {
    return fs.readFileSync(path.resolve(this.folder, file), "utf8");
  }

  async start(settings = {}, display = {}) {
    this.write(path.join(this.home, "data/User/settings.json"), JSON.stringify({ ...quietSettings, ...settings }));
    const address = await this.#serve();
    this.browser = await chromium.launch({
      executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
      args: ["--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1", "--disable-gpu", "--disable-quic"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1400, height: 900 }, ...display });
    this.page.setDefaultTimeout(patience);
    await this.page.goto(`${address}?folder=${encodeURIComponent(this.folder)}`);
    await this.page.locator(".explorer-item").first().waitFor();
  }

  async #serve() {
    // The package's own launcher takes any Node on the PATH, and splits paths at spaces.
    const prefix = required("CODE_SERVER", "the conda environment that holds code-server");
    const node = path.join(prefix, "bin/node");
    const args = [path.join(prefix, "share/code-server/out/node/entry.js"), "--user-data-dir=data", "--extensions-dir=extensions"];
    const folders = ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"].map((name) => [name, path.join(this.home, name)]);
    const options = { cwd: this.home, env: { ...process.env, ...Object.fromEntries(folders), EXTENSIONS_GALLERY: "{}" } };
    execFileSync(node, [...args, "--install-extension", required("VSIX", "the file that cmd/release built")], { ...options, stdio: "pipe", encoding: "utf8" });

    args.push("--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry", "--disable-update-check", "--disable-proxy");
    this.server = spawn(node, args, { ...options, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () => this.stop().then(() => process.exit(1)));
    }
    let printed = "";
    this.server.stdout.on("data", (text) => (printed += text));
    this.server.stderr.on("data", (text) => (printed += text));
    return eventually(() => {
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(printed);
      if (!address) {
        throw new Error(`code-server did not start:\n${printed}`);
      }
      return address[0];
    });
  }

  async stop() {
    if (this.server?.exitCode === null && this.server.signalCode === null) {
      process.kill(-this.server.pid, "SIGKILL");
      await once(this.server, "exit");
    }
    await this.browser?.close();
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Picks from the quick input: a file by its name, or with ">" a command by its title. */
  async pick(prefix, label) {
    const row = this.page.locator(".quick-input-list .monaco-list-row").filter({ has: this.page.getByText(label, { exact: true }) });
    await eventually(async () => {
      await this.#ask(prefix + label);
      await row.first().click({ timeout: 10_000 });
    });
  }

  async #ask(text) {
    await this.page.locator(".command-center-center").click({ timeout: 2_000 }).catch(() => this.page.keyboard.press("F1"));
    await this.page.locator(".quick-input-box input").fill(text, { timeout: 10_000 });
  }

  command(title) {
    return this.pick(">", title);
  }

  async open(file) {
    await this.pick("", file);
    await this.page.locator(`.monaco-editor.focused[data-uri$="/${file}"]`).waitFor();
  }

  /** Answers a dialog that opens or saves with a file of the folder. */
  async chooseFile(file) {
    const input = this.page.locator(".quick-input-box input");
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: "queue.vass" }).waitFor();
    await eventually(async () => {
      if (await input.isVisible()) {
        await input.fill(path.join(this.folder, file), { timeout: 2_000 });
        await input.press("Enter", { timeout: 2_000 });
      }
      await input.waitFor({ state: "hidden", timeout: 3_000 });
    });
  }

  /** The point in the editor where `part` of the line that contains `line` starts. */
  async #find(line, part) {
    const row = this.page.locator(".editor-instance .view-line", { hasText: line }).first();
    return row.evaluate((node, wanted) => {
      let offset = node.textContent.replaceAll("\u00a0", " ").indexOf(wanted);
      const texts = node.ownerDocument.createTreeWalker(node, 4 /* text nodes */);
      while (offset >= texts.nextNode().length) {
        offset -= texts.currentNode.length;
      }
      const range = node.ownerDocument.createRange();
      range.setStart(texts.currentNode, offset);
      range.setEnd(texts.currentNode, offset + 1);
      const { x, y, height } = range.getBoundingClientRect();
      return [x + 2, y + height / 2];
    }, part);
  }

  /** Opens a file, and puts the cursor where the saved file first has some text. */
  async goTo(file, text) {
    const [before] = this.read(file).split(text);
    const lines = before.split("\n");
    const [line, column] = [lines.length, lines.at(-1).length + 1];
    await this.open(file);
    await eventually(async () => {
      await this.#ask(`:${line}:${column}`);
      await this.page.locator(".quick-input-list .monaco-list-row", { hasText: `line ${line}` }).click({ timeout: 10_000 });
      await this.page.locator(".statusbar-item", { hasText: `Ln ${line}, Col ${column}` }).waitFor({ timeout: 10_000 });
    });
  }

  /** Types over the first word of some text. */
  async replace(file, text, word) {
    await this.goTo(file, text);
    await this.page.keyboard.press("Control+d");
    await this.page.keyboard.insertText(word);
  }

  /** Rests the mouse on a part of a line, anew, and returns the hover. */
  async hover(line, part) {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press("Escape");
    await this.page.mouse.move(...(await this.#find(line, part)), { steps: 2 });
    const hover = this.page.locator(".monaco-editor .monaco-hover:visible");
    await hover.waitFor({ timeout: 5_000 });
    return hover;
  }

  /** The first lens above each query, from the top. */
  lenses() {
    return this.page.locator(".codelens-decoration:visible").evaluateAll((nodes) =>
      nodes.sort((a, b) => a.offsetTop - b.offsetTop).map((node) => node.firstChild?.textContent.replaceAll("\u00a0", " ")),
    );
  }

  get panel() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }
}
