#!/usr/bin/env node
import { readFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const args = process.argv.slice(2);
// Scripts ask for the version often, and it needs nothing loaded.
if (args.length === 1 && args[0] === "--version") console.log(version);
else await (await import("../dist/command/main.js")).main(args, version);
