// Fails if an import in the workspace in the current folder breaks the rules between packages.
import { findViolations } from "./order/rules.js";

const violations = findViolations(process.cwd());
console.log(violations.length > 0 ? violations.join("\n") : "Every import keeps to the package order.");
process.exitCode = violations.length > 0 ? 1 : 0;
