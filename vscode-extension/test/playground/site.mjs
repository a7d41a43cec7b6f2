// Serves the built playground as a plain web server would: from a sub-path, and knowing neither .wasm nor .mjs.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const FOLDER = "build/playground";
const PATH = "/~course/week%203/";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".txt": "text/plain" };

export async function servePlayground() {
  /** @type {string[]} */
  const unanswered = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const file = pathname.slice(PATH.length) || "index.html";
    const content = pathname.startsWith(PATH) && (await readFile(`${FOLDER}/${file}`).catch(() => undefined));
    if (content) {
      response.writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" }).end(content);
    } else {
      unanswered.push(pathname);
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${PATH}`,
    unanswered,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
