// The VSIX in real VS Code. The tests share one window, and run in order.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, afterEach, before, describe, test } from "node:test";
import { eventually, Workbench } from "./workbench.mjs";

const here = import.meta.dirname;

describe("VS Code", () => {
  const code = new Workbench();
  const trace = path.join(code.home, "the folder's program ran");
  const shown = (scope, selector, hasText) => scope.locator(selector, { hasText }).first().waitFor();
  const textMatches = (locator, pattern) => eventually(async () => assert.match(await locator.textContent(), pattern));
  const lensMatches = (index, pattern) => eventually(async () => assert.match((await code.lenses()).at(index), pattern));
  const lens = (hasText) => code.page.locator(".codelens-decoration a:visible", { hasText }).first();
  const cursorOnLine = (line) => shown(code.page, ".active-line-number", new RegExp(`^${line}$`));

  before(async () => {
    fs.cpSync(path.join(here, "models"), code.folder, { recursive: true });
    code.write("example.vass", fs.readFileSync(path.join(here, "../../../examples/01-counting.vass")));
    code.write("vass", `#!/bin/sh\ntouch "${trace}"\n`, { mode: 0o755 });
    code.write(".vscode/settings.json", JSON.stringify({ "vass.path": path.join(code.folder, "vass") }));
    await code.start({}, { viewport: { width: 1400, height: 1000 } });
  });
  afterEach((t) => code.page?.screenshot({ path: path.join(here, "screenshots", `${t.name}.png`) }));
  after(() => code.stop());

  test("an untrusted folder is checked, and the program that it names is not run", async () => {
    await shown(code.page, ".statusbar-item", "Restricted Mode");
    await code.open("example.vass");
    await lensMatches(0, /^✓ separable: .* · proved$/);
    assert.equal(fs.existsSync(trace), false);
  });

  test("comments, keywords and names have their own colours", async () => {
    const colour = (text) => code.page.locator(".view-line span span", { hasText: text }).first().getAttribute("class");
    await eventually(async () => assert.equal(new Set(await Promise.all([/^#/, /^\s*assert\s*$/, /^\s*Equal\s*$/].map(colour))).size, 3));
  });

  test("an edit takes the verdict away, and saving brings the new one", async () => {
    await code.replace("example.vass", "b/\n", "b b+");
    await lensMatches(0, /^separable\?$/);
    await code.command("File: Save");
    await lensMatches(0, /^✗ not separable: a\^N b\^N looks like/);
    await shown(code.page, ".squiggly-error");
    await shown(code.page, '[id="vass.vass.vass.status"] .codicon-close');
  });

  test("a quick fix mends a misspelt name", async () => {
    await code.replace("queue.vass", "Stuck)", "Stukc");
    await lensMatches(0, /^separable\?/);
    await eventually(async () => {
      await code.page.keyboard.press("Escape");
      await code.page.keyboard.press("Control+.");
      await code.page.locator(".action-widget .monaco-list-row.focused", { hasText: "Stuck" }).waitFor({ timeout: 5_000 });
    });
    await code.page.keyboard.press("Enter");
    await shown(code.page, ".view-line", "assert separable(Queue, Stuck)");
    await code.command("File: Save");
    await lensMatches(0, /^✓ separable/);
  });

  test("hover on a state has a picture of its cone", async () => {
    await code.open("queue.vass");
    await eventually(async () => {
      const hover = await code.hover("initial open", "pen");
      assert.match(await hover.textContent(), /cone/i);
      assert.match(await hover.locator("td").last().textContent({ timeout: 2_000 }), /\(-1, 1\) by start/);
      assert.ok(await hover.locator('td img[src^="data:image/svg+xml"]').evaluate((image) => image.naturalWidth > 100, null, { timeout: 2_000 }));
    });
  });

  test("the panel follows the cursor to a machine, and a click goes to the line", async () => {
    await code.goTo("queue.vass", "# Jobs");
    await code.command("vass: Show Panel");
    await shown(code.panel, ".query.fails", "assert not reachable");
    await code.goTo("queue.vass", "initial open");
    await shown(code.panel, ".summary", "2 states, 2 counters");
    await shown(code.panel, ".cone svg", "waiting");
    await code.panel.locator(".machine [data-transition]", { hasText: "finish" }).click(); // which is not enabled
    await cursorOnLine(9);
    await code.panel.locator(".machine [data-state]", { hasText: "open" }).click();
    await cursorOnLine(4);
  });

  test("a machine's effects can be left out of its picture", async () => {
    const effect = code.panel.locator(".machine .graph tspan", { hasText: "busy" }).first();
    for (const state of ["detached", "attached"]) {
      await code.panel.getByTitle("Show the effects of transitions").click();
      await effect.waitFor({ state });
    }
  });

  test("while a machine has an error, the panel names it and keeps the graph", async () => {
    await code.replace("queue.vass", "busy -= 1", "bus");
    await shown(code.panel, ".summary", "Line 9 has an error");
    await shown(code.panel, ".machine[inert] svg", "finish");
    await code.replace("queue.vass", "busy -= 1", "busy");
    await shown(code.panel, ".machine:not([inert]) svg", "finish");
  });

  test("a lens shows the monitor, which runs alongside the simulator", async () => {
    await lens("monitor").click();
    await textMatches(code.panel.locator("h1"), /separable\(Queue, Stuck\)/);
    await shown(code.panel, ".monitor svg.graph");
    const stuck = code.panel.locator("details.machine", { has: code.panel.locator("h2", { hasText: "Stuck" }) });
    for (const letter of ["submit", "start", "close"]) {
      await stuck.locator(".move", { hasText: letter }).click();
    }
    await shown(stuck, ".accepting");
    await textMatches(stuck.locator(".watch"), /Monitor: Stuck, if the word ends here/);
    await stuck.getByTitle("Undo").click();
    await textMatches(stuck.locator("output"), /^step 2 of 2/);
  });

  test("the monitor is exported as code", async () => {
    await code.panel.getByTitle("Save the monitor as Python").click();
    await code.chooseFile("monitor.py");
    await eventually(() => assert.match(code.read("monitor.py"), /def step/));
  });

  test("a lens replays a log, and a rejected case can be stepped through", async () => {
    await lens("replay a log").click();
    await code.chooseFile("jobs.csv");
    const monitor = code.panel.locator(".monitor");
    await shown(monitor, ".log", "2 cases, 1 accepted, 1 rejected");
    await monitor.locator(".case", { hasText: "case lost" }).click();
    await textMatches(monitor.locator("output"), /^step 3 of 3/);
    await textMatches(monitor.locator(".watch"), /Stuck/);
    await monitor.getByTitle("First step").click();
    await textMatches(monitor.locator("output"), /^step 0 of 3/);
  });

  test("explain leads to the reasoning, and the verdict back to the summary", async () => {
    const inSight = (selector) => code.panel.locator(selector).evaluate((node) => Math.abs(node.getBoundingClientRect().top - 450) < 470);
    await lens("explain").click();
    await eventually(async () => assert.deepEqual([await inSight(".summary"), await inSight(".reasoning")], [false, true]));
    await lens("separable").click();
    await eventually(async () => assert.ok(await inSight(".summary")));
  });

  test("a pinned panel stays while the cursor moves, and then catches up", async () => {
    await code.panel.getByTitle(/^Pin/).click();
    await code.goTo("example.vass", "assert not separable");
    await code.open("queue.vass");
    await code.goTo("example.vass", "assert not separable");
    await textMatches(code.panel.locator("h1"), /separable\(Queue, Stuck\)/);
    await code.panel.getByTitle(/^Pin/).click();
    await textMatches(code.panel.locator("h1"), /separable\(Equal, Fewer\)/);
  });

  test("the runs of a pair follow N, with what differs marked", async () => {
    await code.goTo("example.vass", "assert not separable");
    await code.panel.getByLabel("N", { exact: true }).fill("7");
    await textMatches(code.panel.locator(".differs"), /^b7b14$/);
    await textMatches(code.panel.locator(".run output").first(), /^step 0 of 15/);
  });

  test("a PNML file opens by itself, drawn as its author drew it, and its transitions fire", async () => {
    await code.open("kettle.pnml");
    await lensMatches(0, /^• bounded/);
    await shown(code.panel, ".summary.answered", "bounded");
    const node = (name) => code.panel.locator(".graph > g", { hasText: name }).locator("rect");
    const [cold, hot, cups] = await Promise.all(["cold", "hot", "cups"].map((name) => node(name).boundingBox()));
    assert.ok(cold.x < hot.x && cold.y === hot.y && cups.y > hot.y);
    await node("boil").click();
    await node("pour").and(code.panel.locator(".ready > *")).click();
    await textMatches(code.panel.locator(".word"), /^initiallyboilpour/);
    await textMatches(code.panel.locator("tr", { hasText: "cups" }).locator(".value"), /^1$/);
    await node("cups").click({ force: true }); // a token lies on it
    await cursorOnLine(7);
  });

  test("the pointer on a node sets off its neighbours", async () => {
    await code.panel.locator(".transition", { hasText: "boil" }).locator("rect").hover();
    await eventually(async () => assert.deepEqual(await code.panel.locator(".spotlit .place.near").allTextContents(), ["cold", "hot"]));
  });

  test("a picture zooms, fits again, and is exported", async () => {
    const width = async () => (await code.panel.locator(".place rect").first().boundingBox()).width;
    const fitted = await width();
    await code.panel.getByTitle(/^Zoom in/).click();
    assert.ok((await width()) > 1.3 * fitted);
    await code.panel.getByTitle("Fit", { exact: true }).click();
    assert.ok(Math.abs((await width()) - fitted) < 1);
    await code.panel.getByTitle("Export as SVG").click();
    await code.chooseFile("kettle.svg");
    await eventually(() => assert.match(code.read("kettle.svg"), /^<svg .*fill="rgb\(.*>boil</s));
  });

  test("one click imports the net, and the word of a run becomes an assertion", async () => {
    await lens("import in a .vass file").click();
    await shown(code.page, ".view-line", 'import Kettle from "kettle.pnml" final');
    await lensMatches(0, /^• bounded/);
    await code.page.keyboard.press("Control+Home");
    await code.panel.locator(".move", { hasText: "boil" }).click();
    await code.panel.getByTitle(/^Insert the word/).click();
    await shown(code.page, ".view-line", "assert not accepts(Kettle, boil)");
  });

  test("renaming a file in the explorer mends its import", async () => {
    await code.page.locator(".explorer-item", { hasText: "kettle.pnml" }).click();
    await code.page.keyboard.press("F2");
    await code.page.locator(".explorer-item input").fill("stove.pnml");
    await code.page.keyboard.press("Enter");
    await code.page.locator(".monaco-dialog-box").getByRole("button", { name: "OK" }).click();
    await code.open("kettle.vass");
    await shown(code.page, ".view-line", 'import Kettle from "stove.pnml"');
  });

  test("letters complete as they are typed, and Enter breaks the line", async () => {
    await code.goTo("queue.vass", "  closed -> closed");
    await code.page.keyboard.press("Control+Enter");
    await code.page.keyboard.insertText("closed -> open on ");
    await shown(code.panel, ".summary", "has an error");
    await code.page.keyboard.press("Escape");
    await code.page.keyboard.type("f");
    await shown(code.page, ".suggest-widget.visible .monaco-list-row", "finish");
    await code.page.keyboard.press("Enter");
    await cursorOnLine(11);
    await code.command("File: Revert File");
  });

  test("a counterexample can be stepped through", async () => {
    await code.goTo("queue.vass", "assert not reachable");
    const run = code.panel.locator(".run");
    const busy = run.locator("tr", { hasText: "busy" }).locator(".value");
    await textMatches(busy, /^0$/);
    await run.getByTitle("Next step").click();
    await textMatches(run.locator("output"), /^step 1 of/);
    await textMatches(run.locator("text.current"), /submit/);
    await run.getByTitle("Last step").click();
    await textMatches(busy, /^2$/);
    await run.locator(".state.current", { hasText: "closed" }).click();
    await cursorOnLine(5);
    await textMatches(busy, /^2$/);
  });

  test("names stay text in the panel and in hover", async () => {
    await code.goTo("names.vass", "check empty");
    await shown(code.panel, ".run [data-state]", "<img src=x onerror=alert(1)>");
    await shown(code.panel, ".counters th", "<b>x</b>");
    assert.equal(await code.panel.locator("img, b, a").count(), 0);
    await eventually(async () => {
      const hover = await code.hover("counters", "x</b>");
      assert.match(await hover.textContent(), /<b>x<\/b>/);
      assert.equal(await hover.locator("b, a[data-href]").count(), 0);
    });
  });

  test("the Testing view runs the assertions of a file that is not open", async () => {
    const row = (label, icon) => shown(code.page, `.test-explorer .monaco-list-row:has(.codicon-testing-${icon}-icon)`, label);
    await code.command("Testing: Focus on Test Explorer View");
    await shown(code.page, ".test-explorer .monaco-list-row", "closed.vass");
    await code.command("Test: Run All Tests");
    await code.page.getByRole("button", { name: /^Trust/ }).click();
    await row("closed.vass", "failed");
    await code.page.locator(".test-explorer .monaco-list-row", { hasText: "closed.vass" }).locator(".monaco-tl-twistie.collapsed").click();
    await row("empty(/a/ & /b/)", "passed");
    await row("empty(/a/)", "failed");
  });

  test("the gutter follows edits and checks on save", async () => {
    const passed = code.page.locator(".glyph-margin-widgets .codicon-testing-passed-icon");
    await code.open("queue.vass");
    await passed.waitFor();
    await code.replace("queue.vass", "1)", "3");
    await passed.waitFor({ state: "detached" });
    await code.command("File: Save");
    await passed.waitFor();
  });

  test("an unsaved example is checked, and a restart brings its verdicts back", async () => {
    await code.command("vass: New Example");
    await shown(code.page, ".tab.active", "example-2.vass");
    await lensMatches(1, /^✓ not separable/);
    await code.command("vass: Restart the Language Server");
    await lensMatches(1, /^✓ not separable/);
    assert.equal(fs.existsSync(trace), false);
  });
});
