import { formatSi, strategyStyle } from "coharvest/charts";
import { expect, test } from "vitest";
import { PAPER, solver } from "../support/solvers.js";
import {
  centreOf,
  drag,
  expectPlan,
  mapped,
  paperWith,
  positions,
  redrawn,
  rowsOf,
  useExplorer,
} from "./support/explorer.js";

const open = useExplorer();

/** From metres to the window's pixels, while D is at the origin and U2 is 2 m to its right. */
async function projection(page) {
  const [[left, top], [right]] = [await centreOf(page, "d"), await centreOf(page, "u2")];
  return ([x, y]) => [left + (x * (right - left)) / 2, top - (y * (right - left)) / 2];
}

test("dragging U1 towards U2 changes the plan to a relay, and every panel follows", async () => {
  const { page, faults } = await open();
  await expectPlan(page, PAPER);
  expect(await page.innerText("#headline")).toBe("U2 sends, then U1 sends");

  await drag(page, "u1", (await projection(page))([1.3, 0.7]));
  const spots = await positions(page);
  expect(spots).toEqual({ u1: [expect.closeTo(1.3, 1), expect.closeTo(0.7, 1)], u2: [2, 0], d: [0, 0] });
  const network = paperWith(spots);
  const plan = await expectPlan(page, network);
  expect(plan.scenario).toBe("S1");
  expect(await page.innerText("#headline")).toBe("U1 sends, U2 sends, then U1 relays for U2");
  const lengths = (await rowsOf(page, "#slots")).map(([, length]) => length);
  expect(lengths).toEqual(plan.slots.map(({ duration }) => formatSi(duration, "s", 3)));
  expect(await page.textContent("#timeline")).toContain(formatSi(plan.slots[1].power, "W", 3));
  const ranked = (await rowsOf(page, "#ranking")).map(([name, value]) => [name.slice(0, 4), value]);
  expect(ranked).toEqual(
    solver.compare(network).map((each) => [`${each.scenario}-${each.order}`, each.value.toPrecision(5)]),
  );
  expect(faults).toEqual([]);
});

test.each(["u2", "d"])("%s can be dragged too, though not off the plane nor onto another node", async (node) => {
  const { page } = await open();
  await drag(page, node, await centreOf(page, "u1"));
  expect((await positions(page))[node]).not.toEqual([1, 0]);
  await expectPlan(page, paperWith(await positions(page)));
  await drag(page, node, [0, 0]);
  const [plane, [left, top]] = [await page.locator("#plane").boundingBox(), await centreOf(page, node)];
  expect([left - plane.x, top - plane.y]).toEqual([expect.closeTo(20, -0.5), expect.closeTo(20, -0.5)]);
  await expectPlan(page, paperWith(await positions(page)));
});

test("the map shows, at each spot, the strategy that wins with U1 there", async () => {
  const { page } = await open();
  await page.selectOption("#objective", "common");
  await mapped(page);
  expect(Number((await page.innerText("#map-solves")).replace(/\D/g, ""))).toBeGreaterThan(2000);
  const toPixels = await projection(page);
  const seen = new Set();
  for (const x of [-0.7, 0.4, 1.4, 2.5]) {
    for (const y of [-1, 0.3]) {
      const { scenario, order } = solver.solve(paperWith({ u1: [x, y], u2: [2, 0], d: [0, 0] }), {
        objective: "common",
      });
      const colours = await page.locator("#map").evaluate(
        (canvas, [left, top]) => {
          const box = canvas.getBoundingClientRect();
          const { data } = canvas.getContext("2d").getImageData(left - box.left - 2, top - box.top - 2, 4, 4);
          return Array.from(
            { length: 16 },
            (_, k) =>
              `#${data.slice(4 * k, 4 * k + 3).reduce((hex, level) => hex + level.toString(16).padStart(2, "0"), "")}`,
          );
        },
        toPixels([x, y]),
      );
      expect(colours).toContain(strategyStyle(`${scenario}-${order}`).fill);
      seen.add(`${scenario}-${order}`);
    }
  }
  expect(seen.size).toBeGreaterThanOrEqual(3);
  expect(await page.locator("#legend b").allInnerTexts()).toEqual(expect.arrayContaining([...seen]));
});

test("a slow method on the slow back end draws its map over many frames, and the plan does not wait", async () => {
  const { page } = await open({ policy: "script-src 'self'", fragment: "#method=barrier" });
  expect(await page.innerText("#runs")).toContain("pure TypeScript");
  const twoFramesOn = await page.evaluate(async () => {
    document.querySelector("#node-u2").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    return [document.querySelector("#value").textContent, document.querySelector("#map").ariaBusy];
  });
  const plan = await expectPlan(page, paperWith(await positions(page)), { method: "barrier" });
  expect(twoFramesOn).toEqual([plan.value.toPrecision(5), "true"]);
  await mapped(page);
  expect(await page.locator("#legend b").allInnerTexts()).toEqual(expect.arrayContaining(["S1-A", "S3-B"]));
});

test("the keyboard reaches and moves every node, and works the sliders", async () => {
  const { page } = await open();
  await page.focus("#zoom-out");
  for (const keys of [["ArrowUp", "ArrowUp"], ["Shift+ArrowRight"], ["ArrowLeft", "ArrowDown"]]) {
    for (const key of ["Tab", ...keys]) await page.keyboard.press(key);
  }
  const spots = { u1: [1, 0.1], u2: [2.5, 0], d: [-0.05, -0.05] };
  expect(await positions(page)).toEqual(spots);
  await expectPlan(page, paperWith(spots));
  expect(await page.getAttribute("#node-u1", "aria-label")).toContain("at x 1 m, y 0.1 m");

  await page.focus("#x1");
  for (const key of ["Tab", "End"]) await page.keyboard.press(key);
  expect(await page.inputValue("#x1")).toBe("1000");
  const { scenario, order, value } = await expectPlan(page, { ...paperWith(spots), x1: 1 });
  const announced = `${scenario}-${order} · ${value.toPrecision(5)} bit/s/Hz`;
  await expect.poll(() => page.textContent("#announcer"), { timeout: 10_000 }).toBe(announced);
});

test("on a phone a finger drags a node, a tap places U1, and nothing sticks out sideways", async () => {
  const { page } = await open({ viewport: { width: 320, height: 640 }, hasTouch: true, isMobile: true });
  await mapped(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  const toPixels = await projection(page);
  await page.touchscreen.tap(...toPixels([0.5, -1]));
  expect((await positions(page)).u1).toEqual([expect.closeTo(0.5, 1), expect.closeTo(-1, 1)]);

  const device = await page.context().newCDPSession(page);
  const touch = (type, ...spots) =>
    device.send("Input.dispatchTouchEvent", { type, touchPoints: spots.map(toPixels).map(([x, y]) => ({ x, y })) });
  await touch("touchStart", [2, 0]);
  for (const y of [0.5, 1]) await touch("touchMove", [2, y]);
  await touch("touchEnd");
  await redrawn(page);
  expect((await positions(page)).u2).toEqual([expect.closeTo(2, 1), expect.closeTo(1, 1)]);
  await expectPlan(page, paperWith(await positions(page)));
});

test("zooming changes the view and not the network", async () => {
  const { page } = await open();
  const span = async () => (await centreOf(page, "u2"))[0] - (await centreOf(page, "d"))[0];
  const before = await span();
  await page.click("#zoom-out");
  await expectPlan(page, PAPER);
  expect(await span()).toBeCloseTo(before / 1.5, 0);
});
