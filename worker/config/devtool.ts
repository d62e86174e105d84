const WORDS = ["inline", "hidden", "eval", "nosources", "cheap", "module", "source-map"];

/** Before webpack 5 the words of a devtool could come in any order, after a "#" or an "@". */
export function modernDevtool(old: string): string {
  const text = old.replace("sourcemap", "source-map");
  const words = WORDS.filter((word) => text.includes(word) && (word !== "module" || text.includes("cheap")));
  const placement = words.findLast((word) => WORDS.indexOf(word) < 3);
  return words.filter((word) => WORDS.indexOf(word) >= 3 || word === placement).join("-");
}
