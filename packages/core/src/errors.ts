/** The base of every error that these packages throw on purpose. */
export class PolyeigError extends Error {
  override name = "PolyeigError";
}

/** An argument or a file is not what was expected. The message says what came and what should have. */
export class InputError extends PolyeigError {
  override name = "InputError";

  /** @param argument The argument's name, or a file and line; it starts the message. */
  constructor(
    readonly argument: string,
    readonly reason: string,
  ) {
    super(`${argument}: ${reason}`);
  }
}

/** A well-formed problem is too large for the memory at hand. */
export class CapacityError extends PolyeigError {
  override name = "CapacityError";

  /** @param work What needed the memory, as the subject of a sentence. */
  constructor(
    work: string,
    readonly neededBytes: number,
    readonly availableBytes: number,
    advice?: string,
  ) {
    const sizes = `needs ${formatBytes(neededBytes)} of memory, and ${formatBytes(availableBytes)} is available`;
    super(`${work} ${sizes}${advice ? `; ${advice}` : ""}`);
  }
}

function formatBytes(bytes: number): string {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
  const power = Math.max(0, Math.min(units.length - 1, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${units[power]}`;
}
