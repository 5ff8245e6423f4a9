/** A first guess at the ascending order: K, C or D, M by their initials, and otherwise by name, A2 before A10. */
export function inLikelyOrder<T extends { readonly name: string }>(files: readonly T[]): T[] {
  const patterns = [/stiff|(^|[^a-z])k[^a-z]/i, /damp|(^|[^a-z])[cd][^a-z]/i, /mass|(^|[^a-z])m[^a-z]/i];
  const power = ({ name }: T): number => patterns.findLastIndex((pattern) => pattern.test(name));
  const powers = new Set(files.map(power));
  const physical = !powers.has(-1) && powers.size === files.length;
  return files.toSorted((a, b) =>
    physical ? power(a) - power(b) : a.name.localeCompare(b.name, "en", { numeric: true }),
  );
}
