const MOST_SPELLINGS = 256;

/** The texts that a pattern's groups, small classes and optional parts spell out: `\.(sa|sc|c)ss` gives three. */
export function spellingsOf(source: string): string[] {
  const choice = /(?<!\\)(?:\((?:\?:)?([^()]*)\)|\[(\w+)\]|(\w)(?=\?))(\?)?|(?<!\\)\{([^{}]*,[^{}]*)\}/;
  const spellings = [source];
  for (let i = 0; i < spellings.length && spellings.length < MOST_SPELLINGS; i++) {
    const match = choice.exec(spellings[i]);
    if (!match) continue;
    const [whole, group, letters, letter, optional, braces] = match;
    const choices = group?.split("|") ?? braces?.split(",") ?? (letters ?? letter).split("");
    const [before, after] = [spellings[i].slice(0, match.index), spellings[i].slice(match.index + whole.length)];
    for (const each of optional ? [...choices, ""] : choices) spellings.push(before + each + after);
  }
  return spellings;
}
