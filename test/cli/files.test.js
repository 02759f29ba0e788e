import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createSolver } from "../../dist/index.js";
import { records, refusal, run, start } from "../support/cli.js";

const BATCH = "batch --preset paper";
const CLEAN = "site,x1 (mW),x2 (µW),noise [dBm]\nCafé – 1,100,50000,-10\nB,1250.5,250.25,-20\n";
const SEMICOLONS = CLEAN.replaceAll(",", ";");
const solver = await createSolver();
const columns = { x1: [0.1, 1.2505], x2: [0.05, 250.25e-6], noise: [1e-4, 1e-5], h1: 1, h2: 0.25, hu: 1, eta: 0.75 };
const VALUES = Array.from(solver.solveBatch(columns).value);

const utf16 = (text) => Buffer.from(text, "utf16le");
const header = (text) => CLEAN.replace(/.*/, text);
const bare = (top) => `${top}\n0.1,0.05,1e-4\n1.2505,250.25e-6,1e-5\n`;

test.each(
  Object.entries({
    "a byte-order mark": `\ufeff${CLEAN}`,
    "UTF-16": utf16(`\ufeff${CLEAN}`),
    "big-endian UTF-16": utf16(`\ufeff${CLEAN}`).swap16(),
    "UTF-16 without a mark": utf16(CLEAN),
    "Excel's Unicode text": utf16(`\ufeff${CLEAN.replaceAll(",", "\t").replaceAll("\n", "\r\n")}`),
    "Windows-1252": Buffer.from(CLEAN.replace("–", "\x96"), "latin1"),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    "CR alone": CLEAN.replaceAll("\n", "\r"),
    "no last line end": CLEAN.trim(),
    "semicolons with decimal commas": SEMICOLONS.replaceAll(".", ","),
    "thousands points": SEMICOLONS.replaceAll(".", ",").replace("1250", "1.250"),
    "thousands spaces": SEMICOLONS.replaceAll(".", ",").replace("50000", "50\u00a0000"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"'),
    "Excel's sep line": `sep=;\n${SEMICOLONS}`,
    "a title that mentions fields": `Noise against x1, x2, d1\n2024-03-01\nnoise,-90\n"\n\n${CLEAN}`,
    "empty rows": CLEAN.replaceAll("\n", "\n\n,,,\n  \n"),
    "a separator at each line's end": CLEAN.replaceAll("\n", ",\n"),
    "spaces and quotes around cells": CLEAN.replace(/[^,\n]+/g, ' "$&" '),
    "a Unicode minus": CLEAN.replaceAll("-", "−"),
    "comments and a code fence": `\`\`\`csv\n${CLEAN.replace("\nB", "\n# checked, twice\nB")}\`\`\`\n`,
    "a repeated header": CLEAN.replace("\nB", `\n${CLEAN.split("\n")[0]}\nB`),
    "notes and totals below": `${CLEAN}Total,1350.5,50250.25,\n\nSource: field log\n`,
  }),
)("%s gives the clean file's output", (_, input) => {
  const { stdout, stderr } = run(BATCH, { input });
  const rows = records(stdout);
  expect(
    rows.map(({ value }) => Number(value)),
    stderr,
  ).toEqual(VALUES);
  expect(Object.entries(rows[0]).slice(0, 5)).toEqual(
    Object.entries({
      site: "Café – 1",
      "x1 (mW)": "100",
      "x2 (µW)": "50000",
      "noise [dBm]": "-10",
      scenario: rows[0].scenario,
    }),
  );
  expect(rows[1]["x1 (mW)"]).toBe("1250.5");
});

test.each(
  Object.entries({
    "any letter case and spacing": header(" SITE , X 1 ( mW ) ,X_2(uw),  Noise  [DBM]"),
    "units after the name": header("site,x1_mW,x2 / μW,noise in dBm"),
    "a row of units": header("site,x1,x2,noise [dBm]\n,mW,[µW],-"),
    "a row of dashes for units": CLEAN.replace("\n", "\n,-,-,-\n"),
    "an inch mark in a cell": CLEAN.replace("\nB", '\n5" panel'),
    "units in cells": "x1,x2 (mW),noise\n100mW,0.05 W,-10dBm\n1.2505,250.25µW,10uW\n",
    "a pandas index": ",x1,x2,noise\n0,0.1,0.05,1e-4\n1,1.2505,250.25e-6,1e-5\n",
    "NumPy's header": bare("# x1,x2,noise"),
    "NumPy's spaces": bare("# x1  x2 (W)  noise").replaceAll(",", "  "),
  }),
)("%s gives the clean file's values", (_, input) => {
  const { stdout, stderr } = run(BATCH, { input });
  expect(stderr).toBe("");
  expect(records(stdout).map(({ value }) => Number(value))).toEqual(VALUES);
});

test.each([
  ["x1;x2\n1,250;0,5\n", "", "1.250"],
  ["x1;x2\n1,250;1\n", "--decimal comma", "1.250"],
  ["x1;x2\n1.250;1\n", "--decimal comma", "1250"],
  ['x1,x2\n"1,250",1\n', "--decimal point", "1250"],
  ["x1,x2\n1.250,1\n", "", "1.250"],
])("in %j the file or a flag %j settles the mark", (input, flags, x1) => {
  const { stdout, stderr } = run(`${BATCH} ${flags}`, { input });
  expect({ x1: records(stdout)[0].x1, stderr }).toEqual({ x1, stderr: "" });
});

test.each([
  ["x1;x2\n1.250;1\n", /line 2: "1.250" was read with a decimal point/],
  ["x1 (MW)\n1\n", /read as mega/],
  ["x1,note\n1\n", /line 2 has 1 cell, but the header has 2/],
  ["x1,x2\n1,1\nnot measured\n", /line 3: skipped 1 line of notes/],
  [Buffer.from("x1,site\n1,\xd1\xe5\n", "latin1"), /line 2 is not UTF-8.*--encoding/],
])("%j is read with a warning", (input, warning) => {
  expect(run(BATCH, { input })).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
});

test("--encoding reads another code page", () => {
  const input = Buffer.from("x1,site\n1,\xd1\xe5\n", "latin1");
  expect(records(run(`${BATCH} --encoding windows-1251`, { input }).stdout)[0].site).toBe("Се");
});

test.each(
  [
    ["title\n\nx1,x2\n1,1\n\n1,abc\n", /line 6, column "x2": "abc" is not a power/],
    ["x1,x2\n1,\n", /line 2, column "x2": the cell is empty/],
    ["site,x1\nNorth gate,-\n", /line 2, column "x1"/],
    ["x1\n1\n#N/A\n", /line 3, column "x1": "#N\/A"/],
    ["x1,x2\n1,1\nnot measured\n1,1\n", /line 3, column "x1"/],
    ["h1\n-60\n", /line 2, column "h1" must be a linear power gain.*write -60dB/],
    ["eta\n75\n", /line 2, column "eta" must be a number from 0 to 1/],
    ['x1\n"1,234"\n', /line 2, column "x1": "1,234" could have a decimal mark or a thousands mark/],
    ["x1;x2\n1.234;0,5\n", /line 2, column "x1": "1.234" could have/],
    [`x1;x2\n1.234;1\n${"1;1\n".repeat(80_000)}0,5;1\n`, /line 2: "1.234" could have/],
    ["x1;x2\n1,2,3;1\n", /"1,2,3" is not a power/],
    ["x1,x2\n1,234,5\n", /line 2 has 3 cells, but the header has 2/],
    ["x1 (mJ)\n1\n", /line 1, column "x1 \(mJ\)": "mJ" is the unit of an energy/],
    ["X1 (MW),NOISE\n1,1\n", /M could be milli or mega/],
    ["x1 (mW)\nW\n1\n", /line 2: the unit "W" contradicts "x1 \(mW\)"/],
    ["x1,X1 (mW)\n1,1\n", /columns 1 \("x1"\) and 2 \("X1 \(mW\)"\) both give x1/],
    ['site,x1\na,1\n\n"b,1\nc,1\n', /line 4: a quote opens and is never closed/],
    ['site,x1\n"a,1\nb,2\n"c,3\n', /line 2: a quote opens/],
    ["a,b\n1,2\n", /has no column named x1, .*; it has "a" and "b"/],
    ["1,2\n3,4\n", /its first line must name its columns/],
    ["", /is empty/],
    [gzipSync("x1\n1\n"), /is compressed/],
    ["PK\x03\x04", /save the sheet as CSV/],
  ].map(([input, message]) => ({ input, message })),
)("a bad file gets $message", ({ input, message }) => {
  expect(refusal(BATCH, { input })).toMatch(message);
});

test("a line over the limit is refused before it ends", async () => {
  const { child, ended } = start(BATCH);
  child.stdin.on("error", () => {}).write(`x1,note\n1,${"n".repeat(100_000)}`);
  expect(await ended).toMatchObject({
    status: 2,
    stderr: "error: standard input, line 2 is over the limit of 100,000 characters\n",
  });
});
