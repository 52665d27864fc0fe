// Uses the page as a visitor does. SCREENSHOTS names a folder for pictures of it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import { launch, serve, Visitor } from "./browser.mjs";

const model = (name) => readFileSync(new URL(`../../vscode/test/models/${name}`, import.meta.url), "utf8");
const fragment = (content) => `#model=${gzipSync(JSON.stringify(content)).toString("base64url")}`;

/** Each round at most doubles x + y, and a search cannot tell how far that leads. */
const endless = `vass Doubling {
  counters x, y, rounds
  initial p with x = 1, rounds = 60
  final p with x = 1152921504606846977
  p -> p do x -= 1, y += 1
  p -> q
  q -> q do x += 2, y -= 1
  q -> p on a do rounds -= 1
}
assert empty(Doubling)
`;

let site, browser;

before(async () => {
  site = await serve();
  browser = await launch();
});

after(async () => {
  await browser?.close();
  site?.stop();
});

/** A test with a new visitor, whose steps are tests too. */
function visit(name, steps, display) {
  test(name, async (t) => {
    const v = await Visitor.arrive(browser, site.address, display);
    const step = (title, work) =>
      t.test(title, async (t) => {
        try {
          await work(t);
        } finally {
          if (process.env.SCREENSHOTS) {
            await v.page.screenshot({ path: join(process.env.SCREENSHOTS, `${title.replace(/\W+/g, "-")}.png`) });
          }
        }
      });
    await steps(v, step);
    await v.leave();
  });
}

visit("editing", async (v, step) => {
  await step("the first example is answered, in colour and with pictures", async () => {
    await v.see("#tally", "5 hold");
    await v.see(".lens.holds", "✓ not separable");
    await v.see(".token-keyword", "counters");
    await v.see(".hint", "0..∞");
    await v.click(".lens button", /^monitor$/);
    await v.see("#panel svg.graph .edge");
    assert.equal(await v.page.locator(".cm-tooltip-hover").count(), 0);
  });

  await step("all of that takes at most 8 MB", async (t) => {
    const sizes = new Map();
    for (const request of v.requests.filter((request) => request.url().startsWith("http"))) {
      const response = await v.context.request.get(request.url(), { headers: { "Accept-Encoding": "gzip" } });
      sizes.set(new URL(request.url()).pathname, Number(response.headers()["content-length"]));
    }
    const total = [...sizes.values()].reduce((sum, size) => sum + size);
    t.diagnostic(`${total} bytes`);
    assert.ok(["/engine.bin", "/layout.js", "/page.js"].every((path) => sizes.get(path) > 0), [...sizes].join(" "));
    assert.ok(total <= 8e6, `${total} bytes`);
    assert.ok(sizes.get("/page.js") < readFileSync(new URL("../out/site/page.js", import.meta.url)).length / 2);
  });

  await step("a verdict follows an edit, and its undoing", async () => {
    await v.click(".cm-line", "lang OneMore");
    await v.press("End", "ArrowLeft", "Space", "b");
    await v.see(".lens.fails");
    await v.see(".cm-lintRange-error");
    await v.press("Control+z");
    await v.see("#tally", /^✓ 5 hold$/);
  });

  await step("a word has a hover, by mouse and by keyboard", async () => {
    await (await v.see(".token-function", "separable")).hover();
    await v.see(".cm-lsp-hover-tooltip img");
    await v.click(".token-function", "disjoint");
    await v.page.mouse.move(0, 0);
    await v.press("Control+i");
    await v.see(".cm-lsp-hover-tooltip", "disjoint");
  });

  await step("Tab completes, Enter breaks the line, and a call shows its signature", async () => {
    await v.write("lang Longer = /a/\nlang K = ");
    await v.page.keyboard.type("Lon");
    await v.see(".cm-tooltip-autocomplete", "Longer");
    await v.press("Enter");
    await v.page.keyboard.type("check empty(Lo");
    await v.see(".signature .usage", "empty(K)");
    await v.see(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)", "Longer");
    await v.press("Tab");
    assert.equal(await v.text(), "lang Longer = /a/\nlang K = Lon\ncheck empty(Longer)");
  });

  await step("a mistake is mended by its quick fix, a name is renamed, and the text is formatted", async () => {
    await v.write("lang   Words = /a/\nassert not empty(Wrods)");
    await v.see(".cm-lintRange-error", "Wrods");
    await v.press("Control+.");
    await v.see(".menu button:focus", "Words");
    await v.press("Enter");
    await v.see(".lens.holds");
    await v.click(".token-type", "Words");
    await v.press("F2");
    await (await v.see(".cm-dialog input")).fill("Once");
    await v.press("Enter");
    await v.see(".cm-line", "empty(Once)");
    await v.click("#format");
    await v.page.waitForFunction(() => document.querySelector(".cm-line").textContent.startsWith("lang Once"));
    assert.equal(await v.text(), "lang Once = /a/\nassert not empty(Once)\n");
  });

  await step("the editor and the server answer while a query runs out of time", async () => {
    await v.write(endless);
    await v.see(".lens.running");
    await v.see(".lens.unknown", "out of time");
    // The next limit is ten times as long, so that even a slow machine does the rest within it.
    await v.click(".lens button", "try longer");
    await v.see(".lens.running");
    await v.page.keyboard.type("assert not empty(/c/)");
    await v.see(".lens.holds");
    await v.click(".token-enumMember", "q");
    await v.see("#panel svg.graph");
    await v.see("#tally", "1 running");
    await v.click("#stop");
    await v.page.locator(".lens.running").waitFor({ state: "detached" });
  });

  await step("the panel plays a machine, exports its monitor, and replays a log", async () => {
    await v.give("#open", "", { "queue.vass": model("queue.vass") });
    await v.give(".lens button", "replay a log", { "my jobs.csv": model("jobs.csv") });
    await v.see("#panel .log", "my jobs.csv: 2 cases, 1 accepted, 1 rejected");
    const monitor = await v.take("#panel button", /^Python$/);
    assert.match(monitor.name, /\.py$/);
    assert.match(monitor.text, /submit/);
    await v.click(".cm-line", "initial open");
    await v.see("#panel .summary", "Queue");
    await v.page.locator("#panel .log", { hasText: "my jobs" }).waitFor({ state: "detached" });
    await v.click("#panel .letter.move", "submit");
    await v.see("#panel .word .current", "submit");
  });

  await step("a net opens by itself, and one click imports it", async () => {
    await v.give("#open", "", { "tea kettle.pnml": model("kettle.pnml") });
    await v.see("#panel svg.graph", "water");
    await v.click(".lens button", "import in a .vass file");
    await v.see(".cm-line", 'import TeaKettle from "tea kettle.pnml"');
    await v.see("#tally", "2 answered");
  });

  await step("a definition and a new name reach into an imported file", async () => {
    await v.give("#open", "", { "user.vass": 'import "queue.vass"\nassert not empty(Queue)\n' });
    await v.click(".token-class", "Queue");
    await v.press("F2");
    await (await v.see(".cm-dialog input")).fill("Jobs");
    await v.press("Enter");
    await v.click(".token-class", "Jobs");
    await v.see(".lens.holds");
    await v.press("F12");
    await v.see(".cm-activeLine", "vass Jobs {");
    assert.equal(await v.text(), model("queue.vass").replaceAll("Queue", "Jobs"));
    await v.page.selectOption("#picker", "tea kettle.vass");
  });

  await step("an importer follows an edit to the net, and shares it", async () => {
    await v.write('import Kettle from "tea kettle.pnml" final initial\nassert always(Kettle, cups <= 3)\n');
    await v.see(".lens.holds");
    await v.page.selectOption("#picker", "tea kettle.pnml");
    await v.write(model("kettle.pnml").replace("<text>3<", "<text>4<"));
    await v.page.selectOption("#picker", "tea kettle.vass");
    await v.see(".lens.fails");
    const reader = await Visitor.arrive(browser, await v.share());
    await reader.see(".lens.fails");
    assert.equal(await reader.text(), await v.text());
    await reader.leave();
  });
});

visit("links and storage", async (v, step) => {
  const mine = "# Mine: ε ≤ 𝔸\nassert not empty(/a/)\n";
  const stored = () => v.page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.startsWith("vass:file:")).sort());

  await step("the text outlasts a reload", async () => {
    await v.see(".cm-line", "Start here");
    await v.click("#new");
    await v.write(mine);
    await v.page.reload();
    await v.see(".cm-line", "Mine");
    assert.equal(await v.text(), mine);
  });

  await step("a broken link gets a message, and changes nothing", async () => {
    const [kept, good] = [await stored(), fragment([["model.vass", "# theirs"]])];
    for (const [broken, cause] of [
      [good.slice(0, -6), "cut short"],
      ["#model=%%%", "cut short"],
      ["#elsewhere", "no model"],
      [fragment({ text: 1 }), "not a model"],
      [fragment([["../model.vass", ""]]), "not a model"],
      [fragment([["model.vass", " ".repeat(9 << 20)]]), "at most"],
    ]) {
      await v.page.goto(site.address + broken);
      await v.see("#notice.problem", cause);
      await v.click("#dismiss");
    }
    await v.page.goto("about:blank");
    await v.page.goto(site.address + good.slice(0, -6));
    await v.see("#notice.problem", "cut short");
    await v.see(".cm-line", "Mine");
    assert.deepEqual(await stored(), kept);
  });

  await step("a good link leaves a file of the same name alone", async () => {
    await v.page.goto(site.address + fragment([["model.vass", "# Theirs\n"]]));
    await v.see(".cm-line", "Theirs");
    await v.see("#notice", "shared/model.vass");
    await v.page.selectOption("#picker", "model.vass");
    assert.equal(await v.text(), mine);
  });

  await step("a link's text stays text", async () => {
    const markup = "<img src=x id=planted>";
    const name = `"${markup} ![p](planted.png) [l](planted)"`;
    const text = `# ${markup}\nvass ${name} {\n  initial ${name}\n  final ${name}\n  ${name} -> ${name} on ${name}\n}\nassert empty(${name})\n`;
    await v.page.goto(site.address + fragment([[`${markup}.vass`, text]]));
    await v.see(".lens.fails");
    await v.see("#picker", markup);
    await v.click(".token-class", markup);
    await v.see("#panel svg.graph", "<img");
    await v.press("Control+i");
    await v.see(".cm-lsp-hover-tooltip", markup);
    assert.equal(await v.page.locator("#planted, [src*=planted], [href*=planted], img[src=x]").count(), 0);
    assert.equal(await v.text(), text);
  });

  await step("deleting can be undone, and another tab keeps in step", async () => {
    await v.page.selectOption("#picker", "model.vass");
    await v.click("#delete");
    assert.ok(!(await stored()).some(([key]) => key === "vass:file:model.vass"));
    await v.click("#notice button", "Undo");
    assert.equal(await v.text(), mine);
    const tab = await v.context.newPage();
    await tab.goto(site.address);
    await tab.locator(".cm-line", { hasText: "Mine" }).waitFor();
    await v.write("# Changed\n");
    await tab.locator(".cm-line", { hasText: "Changed" }).waitFor();
    await tab.close();
  });

  await step("a full storage is reported", async () => {
    await v.page.evaluate(() => {
      for (let [n, size] = [0, 1 << 22]; size > 0; n++) {
        try {
          localStorage.setItem(`filler${n}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await v.write(`# ${"more ".repeat(20)}\n`);
    await v.see("#unkept");
  });
});

visit("a phone in the dark", async (v, step) => {
  await step("the model and the panel take turns", async () => {
    await v.click(".lens.holds button", "explain");
    await v.see("#panel .summary", "✓");
    assert.equal(await v.page.locator(".cm-editor").isVisible(), false);
    await v.click("#show-model");
    await v.see(".lens.holds");
    assert.equal(await v.page.evaluate(() => document.body.scrollWidth), 380);
  });

  await step("the theme follows the system until it is switched", async () => {
    const paper = () => v.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.notEqual(await paper(), "rgb(255, 255, 255)");
    await v.click("#theme");
    assert.equal(await paper(), "rgb(255, 255, 255)");
  });

  await step("an engine that cannot be fetched is reported, and the text can still be had", async () => {
    await v.context.route("**/engine.bin", (route) => route.fulfill({ status: 404 }));
    await v.page.reload();
    await v.see("#notice.problem", "engine.bin could not be fetched");
    assert.match(await v.text(), /Start here/);
    v.errors.length = 0;
  });
}, { viewport: { width: 380, height: 740 }, colorScheme: "dark" });
