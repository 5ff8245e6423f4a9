import { parse } from "@babel/parser";

export interface Import {
  /** Absent when the name is computed at run time. */
  readonly specifier: string | undefined;
  readonly line: number;
}

interface SyntaxNode {
  readonly type?: string;
  readonly value?: unknown;
  readonly loc: { start: { line: number } };
  readonly [child: string]: unknown;
}

/** For each kind of node that names a module, the child that holds the name. */
const NAMING_CHILD: Readonly<Record<string, string>> = {
  ImportDeclaration: "source",
  ExportNamedDeclaration: "source",
  ExportAllDeclaration: "source",
  ImportExpression: "source",
  TSImportType: "argument",
  TSExternalModuleReference: "expression",
};

/** Every module that a source names: static, dynamic and type-only imports, and re-exports. */
export function findImports(source: string, jsx = false): Import[] {
  const found: Import[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const node = value as SyntaxNode;
    const name = node[NAMING_CHILD[node.type ?? ""]] as SyntaxNode | null | undefined;
    if (name)
      found.push({
        specifier: name.type === "StringLiteral" ? String(name.value) : undefined,
        line: name.loc.start.line,
      });
    Object.values(node).forEach(visit);
  };
  const plugins = jsx ? (["typescript", "jsx"] as const) : (["typescript"] as const);
  visit(parse(source, { sourceType: "module", plugins: [...plugins], createImportExpressions: true }).program);
  return found;
}
