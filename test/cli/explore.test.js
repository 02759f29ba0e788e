import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { expect, test } from "vitest";
import { run, scratch, start } from "../support/cli.js";

const PAGE = new URL("../../dist/web/", import.meta.url);

/** Starts the command on a free port, away from the project's folder. */
async function explore() {
  const command = start("explore --port 0", { cwd: scratch() });
  const [text] = await once(command.child.stdout, "data");
  return { ...command, url: new URL(/http:\S+/.exec(text)[0]) };
}

/** Sends the bytes as they are, which `fetch` would tidy up first, and gives the whole reply. */
async function exchange({ hostname, port }, bytes) {
  const socket = connect(Number(port), hostname).end(bytes);
  let reply = "";
  socket.on("data", (text) => {
    reply += text;
  });
  // A server may hang up on a request that it will not read to the end.
  await new Promise((closed) => socket.on("error", closed).on("close", closed));
  return reply;
}

const request = (line) => `${line} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`;

test("serves every file of the page, on loopback", async () => {
  const { url } = await explore();
  expect(url.hostname).toBe("127.0.0.1");
  const types = { html: "text/html", js: "text/javascript", css: "text/css", svg: "image/svg+xml", txt: "text/plain" };
  const files = readdirSync(PAGE).map((file) => [file, file]);
  for (const [path, file] of [["/", "index.html"], ["/?from=mail", "index.html"], ...files]) {
    const response = await fetch(new URL(path, url));
    expect(response.headers.get("content-type")).toBe(`${types[file.split(".")[1]]}; charset=utf-8`);
    expect(response.headers.get("x-content-type-options")).toBe("nosniff");
    expect(await response.text()).toBe(readFileSync(new URL(file, PAGE), "utf8"));
  }
});

test("serves nothing else, and repeats nothing of the request", async () => {
  const { url } = await explore();
  const paths = ["/../cli.js", "/../../package.json", "/%2e%2e/cli.js", "/..%2fcli.js", "/..\\cli.js", "/package.json"];
  const oddities = ["//", "/%", "/explorer.js%00", "/explorer.js/", "/__proto__", "/constructor", "/<b>x</b>", "*"];
  for (const path of [...paths, ...oddities]) {
    const reply = await exchange(url, request(`GET ${path}`));
    expect(reply, path).toMatch(/^HTTP\/1.1 404 .*\r\n\r\nNot found\. The explorer is at \/\n$/s);
  }
});

test("answers HEAD without a body, and refuses other methods", async () => {
  const { url } = await explore();
  expect(await exchange(url, request("HEAD /"))).toMatch(/^HTTP\/1.1 200 .*\r\n\r\n$/s);
  for (const method of ["POST", "PUT", "DELETE"]) {
    expect(await exchange(url, request(`${method} /`))).toMatch(/^HTTP\/1.1 405 .*Allow: GET, HEAD/s);
  }
});

test("survives malformed and abandoned requests", async () => {
  const { url } = await explore();
  const malformed = [
    "nonsense\r\n\r\n",
    Buffer.from([0x16, 3, 1, 0, 255]),
    "GET / HTTP/1.1\r\nHost",
    "GET /\0 HTTP/1.1",
  ];
  for (const bytes of [...malformed, request(`GET /${"a".repeat(100_000)}`)]) {
    expect(await exchange(url, bytes)).toMatch(/^(HTTP\/1.1 4\d\d |$)/);
  }
  const abandoned = connect(Number(url.port), url.hostname);
  abandoned.write(request("GET /explorer.js"));
  await once(abandoned, "data");
  abandoned.resetAndDestroy();
  expect((await fetch(url)).status).toBe(200);
});

test("a port in use gets one clear line", async () => {
  const { url } = await explore();
  expect(run(`explore --port ${url.port}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: `error: port ${url.port} is already in use; choose another with --port, or --port 0 for any free one\n`,
  });
});

test.each(["65536", "80.5", "http"])("--port %s is refused", (port) => {
  const { status, stderr } = run(["explore", "--port", port]);
  expect([status, stderr]).toEqual([2, `error: --port must be a whole number, from 0 to 65535; got "${port}"\n`]);
});

test("Ctrl-C stops it quietly, though a browser keeps its connection", async () => {
  const { url, child, ended } = await explore();
  await (await fetch(url)).text();
  child.kill("SIGINT");
  expect((await ended).stderr).toBe("");
});
