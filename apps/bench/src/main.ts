import { writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import { measure, type Row, shortfalls } from "./harness/measure.js";
import { formatRows } from "./harness/report.js";
import { BENCHMARKS } from "./registry.js";

const { data, only, json } = new Command("bench")
  .description("Measures time, accuracy and memory beside other tools. Run it on an idle machine.")
  .option("--data <folder>", "NLEVP problems, as NAME/A0.mtx.gz, NAME/A1.mtx.gz, …")
  .addOption(new Option("--only <names...>", "the benchmarks to run").choices(BENCHMARKS.map(({ name }) => name)))
  .option("--json <file>", "also write the results to this file")
  .parse()
  .opts<{ data?: string; only?: string[]; json?: string }>();

const paths = {
  child: fileURLToPath(new URL("child.js", import.meta.url)),
  peer: fileURLToPath(new URL("../peers/run.py", import.meta.url)),
};
const machine = {
  cpu: cpus()[0]?.model ?? "unknown processor",
  cores: availableParallelism(),
  memoryGiB: Math.round(totalmem() / 2 ** 30),
  system: `${process.platform} ${process.arch}`,
  node: process.version,
};
console.log(
  `${machine.cpu}, ${machine.cores} cores, ${machine.memoryGiB} GiB; ${machine.system}; Node ${machine.node}`,
);

const benchmarks: { name: string; title: string; rows: Row[]; skipped?: string }[] = [];
for (const benchmark of BENCHMARKS.filter(({ name }) => only?.includes(name) ?? true)) {
  const { name, title } = benchmark;
  console.log(`\n${name}: ${title}`);
  const cases = benchmark.cases({ data });
  const rows: Row[] = [];
  if ("skipped" in cases) {
    console.log(`Skipped: ${cases.skipped}`);
  } else {
    for (const [index, subject] of cases.entries()) {
      rows.push(await measure(subject, { benchmark: name, index, settings: { data } }, paths));
    }
    console.log(formatRows(rows));
  }
  benchmarks.push({ name, title, rows, ...("skipped" in cases && cases) });
  if (rows.some((row) => shortfalls(row).length > 0)) process.exitCode = 1;
}

try {
  if (json)
    writeFileSync(json, `${JSON.stringify({ date: new Date().toISOString(), machine, benchmarks }, null, 2)}\n`);
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 1;
}
