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
    testTimeout: 120_000,
  },
});
