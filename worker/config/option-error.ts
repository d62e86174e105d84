/** An option whose value has the right shape but cannot be used. The message continues a sentence that starts with its path. */
export class OptionError extends Error {
  readonly path: string;

  constructor(path: string, predicate: string) {
    super(`${path} ${predicate}`);
    this.path = path;
  }
}
