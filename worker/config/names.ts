/** The files that are taken for the config when none is named, in order of preference. */
export const CONFIG_NAMES = ["webpack", "rspack"].flatMap((tool) =>
  ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `${tool}.config.${extension}`),
);
