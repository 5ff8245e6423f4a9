/// <reference types="vitepress/client" />
import { defineClientComponent, type Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import "./manual.css";
import "./playground.css";

export default {
  extends: DefaultTheme,
  enhanceApp({ app }): void {
    // Both need a browser. The test is folded away, which keeps the solvers and the plots out of the server's bundle.
    if (import.meta.env.SSR) {
      for (const name of ["LivePlayground", "BenchmarkReport"]) app.component(name, { render: () => null });
    } else {
      app.component(
        "LivePlayground",
        defineClientComponent(() => import("../../src/playground.js")),
      );
      app.component(
        "BenchmarkReport",
        defineClientComponent(() => import("../../src/benchmarks/report.js")),
      );
    }
  },
} satisfies Theme;
