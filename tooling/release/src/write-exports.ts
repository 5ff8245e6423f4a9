import { writeFileSync } from "node:fs";
import { REPORT, reportExports } from "./exports.js";

writeFileSync(REPORT, reportExports());
