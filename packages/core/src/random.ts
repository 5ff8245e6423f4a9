/** A reproducible stream of random numbers. */
export interface Random {
  /** Uniform in [0, 1), with 53 random bits. */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
}

/** A small fast counting generator (sfc32). The same seed gives the same numbers. Not for secrets. */
export function createRandom(seed = 0): Random {
  let [a, b, c, counter] = [0x243f6a88, seed | 0, (seed / 2 ** 32) | 0, 1];
  const next = (): number => {
    const word = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word >>> 0;
  };
  // Nearby seeds give nearby states until the stream has mixed.
  for (let i = 0; i < 16; i++) next();
  const uniform = (): number => ((next() >>> 6) * 2 ** 27 + (next() >>> 5)) / 2 ** 53;
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
