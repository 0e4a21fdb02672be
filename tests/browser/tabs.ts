import { afterEach, beforeEach, expect } from "vitest";
import { describeInEachBrowser, linksTo, serve } from "./pages.js";
import { ROOT } from "../helpers.js";

function asUser(tab) {
  const get = (selector, key) => tab.run((selector, key) => document.querySelector(selector)?.[key], selector, key);
  const poll = (read) => expect.poll(read, { timeout: 60_000 });
  async function selectAll(selector) {
    await poll(() => get(selector, "id")).toBeTruthy();
    await tab.run(
      (selector) => (document.querySelector(selector).focus(), document.querySelector(selector).select()),
      selector,
    );
  }
  const names = () =>
    tab.run(() => [...document.querySelectorAll("#example optgroup:first-of-type option")].map(({ text }) => text));
  return {
    ...tab,
    get,
    text: (selector) => poll(() => get(selector, "textContent")),
    value: (selector) => poll(() => get(selector, "value")),
    drafts: () => poll(names),
    /** The inputs and plans in storage. */
    stored: () =>
      poll(() =>
        tab.run(() =>
          Object.values(localStorage)
            .map((draft) => `${JSON.parse(draft).text}|${JSON.parse(draft).plan}`)
            .sort(),
        ),
      ),
    async click(selector) {
      await poll(() => tab.run((selector) => document.querySelector(selector)?.matches(":enabled"), selector)).toBe(
        true,
      );
      await tab.run((selector) => document.querySelector(selector).click(), selector);
    },
    async choose(name) {
      await poll(() => get("#example", "textContent")).toContain(name);
      await tab.run((name) => {
        const menu = document.querySelector("#example");
        menu.value = [...menu.options].find(({ text }) => text === name).value;
        menu.dispatchEvent(new Event("change"));
      }, name);
    },
    async typeOver(selector, keys) {
      await selectAll(selector);
      await tab.press(keys);
    },
    async append(selector, keys) {
      await selectAll(selector);
      await tab.run(() => (document.activeElement.selectionStart = document.activeElement.value.length));
      await tab.press(keys);
    },
    async empty(selector) {
      await selectAll(selector);
      await tab.press("x", true);
    },
    async backspaceAll(selector) {
      await this.append(selector, "\b".repeat((await get(selector, "value")).length));
    },
    async pasteOver(selector, text) {
      await tab.run(
        (value) => document.body.append(Object.assign(document.createElement("textarea"), { id: "spare", value })),
        text,
      );
      await selectAll("#spare");
      await tab.press("c", true);
      await tab.run(() => document.querySelector("#spare").remove());
      await selectAll(selector);
      await tab.press("v", true);
    },
  };
}

/** A suite for all three browsers, whose tests open the playground in tabs. Each test has its own origin, and so its own storage. */
export function describeInTabs(suite) {
  describeInEachBrowser((browser) => {
    let url;
    const tabs = new Set();
    beforeEach(async () => void (url = await serve(`${ROOT}/build/playground`)));
    afterEach(async () => {
      for (const tab of tabs) await tab.close();
    });
    async function open(address = url) {
      const tab = await browser.newTab();
      const user = { ...asUser(tab), close: () => (tabs.delete(user), tab.close()) };
      tabs.add(user);
      await user.open(address);
      return user;
    }
    suite(open, (...fields) => linksTo(url)(...fields));
  });
}
