import { defineConfig } from "vitest/config";

const conditions = ["@polyeig/source"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps,tooling}/*/test/**/*.test.ts"],
    setupFiles: ["tooling/testing/src/setup.ts"],
    // Sharing modules between files keeps the kernels compiled and the JIT warm.
    isolate: false,
    maxWorkers: "100%",
    // One thread keeps the memory private, so that stale views fail loudly. Tests of threads start their own process.
    env: { POLYEIG_THREADS: "1" },
    testTimeout: 120_000,
  },
});
