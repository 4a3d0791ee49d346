// npm run bench [-- NAME...]. Every figure is a ratio of two times from this run, or says what it is.
import { cpus } from "node:os";
import { dataSource } from "./data";

const ALL = ["speed", "browser", "robust", "orders", "dara", "pvalue", "efficiency", "baselines", "memory"];

const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = names.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${ALL.join(", ")}.`);

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, ${dataSource}`);
let missed = 0;
for (const name of names) {
  console.log(`\n## ${name}\n\n| What | Measured | Target |\n|---|---|---|`);
  for await (const { what, figure, target = "", isMet = true } of (await import(`./${name}.ts`)).default()) {
    console.log(`| ${what} | ${figure} | ${target}${isMet ? "" : " (missed)"} |`);
    if (!isMet) missed++;
  }
}
process.exitCode = missed > 0 ? 1 : 0;
