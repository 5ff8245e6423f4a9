/** The least time in seconds of a few runs, for comparing one of our methods with another inside one case. */
export function leastSeconds(work: () => unknown, repeats: number): number {
  let least = Infinity;
  for (let k = 0; k < repeats; k++) {
    const start = performance.now();
    work();
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  return least;
}
