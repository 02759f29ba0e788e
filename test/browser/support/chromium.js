import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

/** Engines may round Math.log differently in the last place. "The same as in Node" allows for that, relatively. */
export const SAME = 1e-13;

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

function findChromium() {
  const places = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = places.find(existsSync);
  if (!found) throw new Error(`The browser tests need one of ${NAMES.join(", ")} on PATH`);
  return found;
}

/**
 * Runs a Chromium for the current file. Returns a function that gives a test a fresh page, with `faults`: its uncaught
 * errors and what it has logged as errors, which includes failed requests and breaches of its security policy.
 */
export function useChromium() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
  });
  afterAll(() => browser?.close());
  return async (settings = {}) => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 1000 }, ...settings });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    return { page, faults };
  };
}
