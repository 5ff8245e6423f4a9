import fc from "fast-check";

fc.configureGlobal({ seed: 20_130_401, numRuns: 40 });
