import { expect, test } from "vitest";
import { toCsv } from "../../src/cli/output/csv.ts";
import { table } from "../../src/cli/output/table.ts";
import { formatQuantity } from "../../src/cli/quantities/format.ts";
import { readQuantity } from "../../src/cli/quantities/parse.ts";

test.each([
  ["100mW", "power", 0.1],
  ["100 MW", "power", 1e8],
  ["20uW", "power", 2e-5],
  ["20µW", "power", 2e-5],
  ["20μw", "power", 2e-5],
  ["1.1e2nW", "power", 1.1e-7],
  ["-100dBm", "power", 1e-13],
  ["−130 DBW", "power", 1e-13],
  ["-50dB", "gain", 1e-5],
  ["5mJ", "energy", 0.005],
  ["2Wh", "energy", 7200],
  ["10ms", "time", 0.01],
  ["5min", "time", 300],
  ["57%", "share", 0.57],
  ["35cm", "length", 0.35],
  ["10cm²", "area", 0.001],
  ["1 mW/cm^2", "irradiance", 10],
])("%s is exactly its decimal value", (text, dimension, value) => {
  expect(readQuantity(text, dimension)).toBe(value);
});

test.each([
  ["5mJ", "power", /unit of an energy/],
  ["-60dB", "power", /unit of a gain/],
  ["-60dBm", "gain", /unit of a power/],
  ["1PW", "power", /unknown unit/],
  ["1constructor", "power", /unknown unit/],
  ["0x10", "power", /unknown unit/],
  ["", "power", /is not a power/],
  ["1,5", "power", /is not a power/],
  ["NaN", "gain", /is not a gain/],
  ["1e999", "power", /too large/],
  ["1e-999", "power", /too small/],
])("%j is no %s", (text, dimension, cause) => {
  expect(readQuantity(text, dimension)).toMatch(cause);
});

test.each([
  [0.99999, "power", "1 W"],
  [1e-13, "power", "100 fW"],
  [0, "energy", "0 J"],
  [5400, "time", "1.5 h"],
  [0.75, "share", "75%"],
  [3e-7, "rate", "3.000e-7 bit/s/Hz"],
])("%d as %s reads %s", (value, dimension, text) => {
  expect(formatQuantity(value, dimension)).toBe(text);
});

test("CSV text cannot run as a formula, and numbers stay numbers", () => {
  const formulas = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "＝1"];
  expect(toCsv([formulas])).toBe(`${formulas.map((text) => `'${text}`).join()}\n`);
  expect(toCsv([["-5", "-1.5e-3", -2, 0.1 + 0.2, Number.NaN, undefined]])).toBe(
    "-5,-1.5e-3,-2,0.30000000000000004,,\n",
  );
  expect(toCsv([['say "hi"', "a;=1", "a\nb"]])).toBe('"say ""hi""","a;=1","a\nb"\n');
});

test("a table aligns wide letters and lets no control code through", () => {
  const rows = [
    ["水井", "1"],
    ["a\x1b[0m", "22"],
  ];
  expect(table(rows, "lr")).toEqual(["水井    1", "a\ufffd[0m  22"]);
});
