import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromDistances } from "coharvest";
import { parseHTML } from "linkedom";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { records, run, scratch } from "../support/cli.js";
import { PAPER, relativeError, solver } from "../support/solvers.js";
import { textsOf } from "../support/svg.js";

const CHARTS = [6, 7, 8, 9].flatMap((number) => [`fig${number}a.svg`, `fig${number}b.svg`]);
const DATA = ["fig6", "fig7", "fig8", "fig9", "tableV", "tableVI", "tableVII"].map((name) => `${name}.csv`);
const WITH_UNIT = /\((mW|mJ|\w+\/s\/Hz|reference distances|share of the block)\)$/;

describe("a run into a folder that does not exist yet", () => {
  let root;
  let result;
  const read = (name) => readFileSync(join(root, "new", "results", name), "utf8");
  beforeAll(() => {
    root = mkdtempSync(join(tmpdir(), "coharvest-"));
    result = run(["reproduce", "--out", join("new", "results")], { cwd: root });
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  test("writes its files and no others, and says what came out", () => {
    expect(result.status).toBe(0);
    expect(readdirSync(join(root, "new", "results")).sort()).toEqual([...CHARTS, ...DATA, "report.html"].sort());
    expect(result.stdout).toContain("83 of 84 entries reproduce");
    expect(result.stderr).toMatch(/^warning: at d1 = 1\.2, 1\.4, 1\.6 and 1\.8, .*above 1.*\n$/);
  });

  test.each(CHARTS)("%s is a titled chart with a unit on each axis", (name) => {
    const texts = textsOf(read(name));
    expect(texts[0]).toContain(`Fig. ${name[3]}(${name[4]})`);
    expect(texts.filter((text) => WITH_UNIT.test(text))).toHaveLength(name.startsWith("fig6") ? 3 : 2);
  });

  test.each([
    ["fig7.csv", 12, ({ x1 }) => ({ x1: Number(x1) })],
    ["fig9.csv", 9, ({ d1 }) => fromDistances({ d1: Number(d1), d2: 2 })],
  ])("each row of %s is what the library gives", (name, points, change) => {
    const rows = records(read(name));
    expect(rows).toHaveLength(points * 8 * 2);
    for (const { scenario, order, objective, ...row } of rows) {
      const options = { scenario, order, objective, ...(scenario === "S1" && { rho: Number(row.rho) }) };
      const { value } = solver.solve({ ...PAPER, ...change(row) }, options);
      expect(relativeError(Number(row.value), value)).toBeLessThan(2e-9);
      expect(row.status).toBe("optimal");
    }
  });

  test("Fig. 8's users add up to Fig. 7's sum", () => {
    const all = records(read("fig7.csv"));
    const rows = records(read("fig8.csv"));
    expect(rows).toHaveLength(24);
    for (const { x1, order, throughput1, throughput2, common } of rows) {
      const [sum, least] = all.filter((row) => row.x1 === x1 && row.scenario === "S1" && row.order === order);
      expect(Number(throughput1) + Number(throughput2)).toBeCloseTo(Number(sum.value), 12);
      expect(common).toBe(least.value);
    }
  });

  test("Fig. 6's rows pair each point with its value", () => {
    const rows = records(read("fig6.csv"));
    expect(rows).toHaveLength(51 * 51);
    for (const { t, y, exact } of rows) expect(Number(exact)).toBeCloseTo(-t * Math.log(1 + (1000 * y) / t), 12);
  });

  test("the tables put the printed values beside ours", () => {
    const rows = ["tableVI.csv", "tableVII.csv"].flatMap((name) => records(read(name)));
    expect(rows).toHaveLength(84);
    expect(rows.filter((row) => row.rho !== row.printedRho)).toMatchObject([{ x1: "0.125", printedRho: "0.1" }]);
    const times = records(read("tableV.csv"));
    expect(times.map(({ problem, method }) => `${problem} ${method}`)).toEqual(
      ["P1-A", "P3-A"].flatMap((problem) => ["barrier", "quadratic", "interior-point"].map((m) => `${problem} ${m}`)),
    );
    for (const { microseconds } of times) expect(Number(microseconds)).toBeGreaterThan(0);
    expect(times.map((row) => row.printedShareOfFmincon !== "")).toEqual([true, true, false, true, true, false]);
  });

  test("the report stands alone, credits the paper and marks each difference", () => {
    const html = read("report.html");
    const { document } = parseHTML(html);
    expect(html).not.toMatch(/<script|src=|url\(|href="(?!data:)/);
    expect(document.querySelectorAll("figure")).toHaveLength(CHARTS.length);
    expect(document.body.textContent).toContain("Jun Zhou, Xiaodai Dong and Wu-Sheng Lu");
    expect(document.body.textContent).toContain("Warning: at d1 = 1.2");
    expect(document.querySelectorAll("#tableVI mark, #tableVII mark")).toHaveLength(1);
    expect(document.querySelector("#tableVI").textContent).toMatch(/7\.949087.*7\.949075/);
    const differing = Array.from(document.querySelectorAll("#findings mark"), (mark) => mark.closest("tr").textContent);
    expect(differing).toEqual(
      [/0\.029/, /100 mW/, /1\.4 in S3-A/, /S3-B for the sum/].map((text) => expect.stringMatching(text)),
    );
  });
});

test("a folder is required, and a file is not taken for one", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "notes"), "mine");
  for (const args of [[], ["--out", "notes"], ["--out", "notes/inside"], ["--out", "-"], ["--out", ""]]) {
    const { status, stderr } = run(["reproduce", ...args], { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: .*--out.*\n$/);
  }
  expect(readdirSync(cwd)).toEqual(["notes"]);
  expect(readFileSync(join(cwd, "notes"), "utf8")).toBe("mine");
});

test("if the last file cannot be written, none is added and none replaced", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "report.html"), "earlier");
  mkdirSync(join(cwd, "tableVII.csv"));
  const { status, stdout, stderr } = run("reproduce --out .", { cwd });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("tableVII.csv");
  expect(readdirSync(cwd).sort()).toEqual(["report.html", "tableVII.csv"]);
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toBe("earlier");
});
