import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type DefaultTheme, defineConfig, type MarkdownRenderer, type Plugin } from "vitepress";
import { headingAnchor, siteLink } from "./links.js";

const BENCHMARKS = new URL("../../../docs/benchmarks.json", import.meta.url);
const WIDE_PAGES = ["playground.md", "benchmarks.md", "methods.md", "reference/index.md"];

function section(text: string, pages: Record<string, string>): DefaultTheme.SidebarItem {
  return { text, items: Object.entries(pages).map(([page, text]) => ({ text, link: `/${page}` })) };
}

/** Vite looks for Vue beside the pages, which lie outside this app. VitePress corrects that for only one import. */
const findVue: Plugin = {
  name: "find-vue",
  enforce: "pre",
  resolveId(id, _, { ssr }) {
    if (!/^vue($|\/)/.test(id)) return null;
    if (ssr) return { id, external: true };
    return id === "vue" ? null : fileURLToPath(new URL(`../node_modules/${id}/index.mjs`, import.meta.url));
  },
};

function adaptMarkdown(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push("plain-pages", ({ tokens }) => {
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      if (token.type === "link_open") token.attrSet("href", siteLink(token.attrGet("href") ?? ""));
      if (token.type === "code_inline") token.attrSet("v-pre", "");
    }
  });
}

export default defineConfig({
  title: "polyeig",
  description: "Polynomial eigenvalue problems, roots and approximate GCDs, with the error of every answer",
  srcDir: "../../docs",
  head: [["link", { rel: "icon", href: "data:," }]],
  // With `attrs`, a table cell that ends in { re, im } would lose those words.
  markdown: { attrs: { disable: true }, anchor: { slugify: headingAnchor }, config: adaptMarkdown },
  transformPageData({ relativePath, frontmatter }) {
    if (WIDE_PAGES.includes(relativePath)) frontmatter.aside = false;
    if (relativePath === "benchmarks.md" && existsSync(BENCHMARKS)) {
      frontmatter.report = JSON.parse(readFileSync(BENCHMARKS, "utf8"));
    }
  },
  themeConfig: {
    search: { provider: "local" },
    nav: [
      { text: "Manual", link: "/" },
      { text: "Playground", link: "/playground" },
      { text: "API", link: "/reference/" },
    ],
    sidebar: [
      section("Start", { "": "Getting started", playground: "Playground", migrating: "Coming from other tools" }),
      section("Tasks", {
        "vibration-modes": "Vibration modes",
        "large-models": "Large sparse models",
        roots: "Roots",
        "guaranteed-digits": "Guaranteed digits",
        gcd: "GCDs and multiple roots",
        "model-reduction": "Model reduction",
        "constrained-least-squares": "Constrained least squares",
        accuracy: "Reading the errors",
      }),
      section("Reference", {
        command: "The command",
        formats: "File formats and limits",
        methods: "Methods",
        benchmarks: "Benchmarks",
        "reference/": "API reference",
        architecture: "Architecture",
      }),
    ],
  },
  vite: {
    plugins: [findVue],
    esbuild: { jsx: "automatic", jsxImportSource: "vue" },
    // The playground is one file with its worker inside, so that it goes on working offline, also after a cancel.
    worker: { rollupOptions: { output: { inlineDynamicImports: true } } },
    build: { target: "es2022", chunkSizeWarningLimit: 3000, reportCompressedSize: false },
  },
});
