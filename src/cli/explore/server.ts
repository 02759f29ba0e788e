import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { pathToFileURL } from "node:url";

const LOOPBACK = "127.0.0.1";

/** All that is ever served. A request picks a row; nothing of it reaches the file system. */
const FILES = [
  { path: "/", file: "index.html", type: "text/html" },
  { path: "/index.html", file: "index.html", type: "text/html" },
  { path: "/explorer.js", file: "explorer.js", type: "text/javascript" },
  { path: "/explorer.css", file: "explorer.css", type: "text/css" },
  { path: "/icon.svg", file: "icon.svg", type: "image/svg+xml" },
  { path: "/licenses.txt", file: "licenses.txt", type: "text/plain" },
];

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: Buffer;
}

const refusal = (status: number, text: string): Reply => ({ status, type: "text/plain", body: Buffer.from(text) });
const NOT_FOUND = refusal(404, "Not found. The explorer is at /\n");
const NOT_ALLOWED = refusal(405, "Only GET and HEAD are served\n");

/** Serves the explorer to this machine alone, until the process ends. Port 0 takes any free one. Returns the URL. */
export async function serveExplorer(port: number): Promise<string> {
  const folder = new URL("dist/web/", pathToFileURL(createRequire(import.meta.url).resolve("coharvest/package.json")));
  const pages = new Map(
    FILES.map(({ path, file, type }) => [path, { status: 200, type, body: readFileSync(new URL(file, folder)) }]),
  );
  const replyTo = ({ method, url = "" }: IncomingMessage): Reply =>
    method === "GET" || method === "HEAD" ? (pages.get(url.split("?")[0]) ?? NOT_FOUND) : NOT_ALLOWED;
  const server = createServer((request, response) => send(response, replyTo(request)));
  await once(server.listen(port, LOOPBACK), "listening");
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

function send(response: ServerResponse, { status, type, body }: Reply): void {
  response.writeHead(status, {
    Allow: "GET, HEAD",
    "Cache-Control": "no-cache",
    "Content-Length": body.length,
    "Content-Type": `${type}; charset=utf-8`,
    "X-Content-Type-Options": "nosniff",
  });
  response.end(body);
}
