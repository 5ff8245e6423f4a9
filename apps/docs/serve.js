// Serves the built site to this computer alone. VitePress's own preview listens on every interface.
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const site = fileURLToPath(new URL(".vitepress/dist", import.meta.url));
const { port = "4173" } = parseArgs({ options: { port: { type: "string" } } }).values;

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

if (!existsSync(site)) fail("The site is not built; run npm run docs.");
if (!/^\d+$/.test(port) || Number(port) > 65535) fail(`--port: got ${port}, expected a number up to 65535`);
const server = createServer(sirv(site, { dev: true }));
server.on("error", ({ message }) => fail(`${message}; choose another port with npm run docs -- --port N`));
server.listen(Number(port), "127.0.0.1", () => {
  console.log(`The manual is at http://127.0.0.1:${server.address().port}/ until you press Ctrl+C.`);
});
