import type { TargetFacts } from "./types";

const NONE: TargetFacts = {
  web: false,
  browser: false,
  webworker: false,
  node: false,
  nwjs: false,
  electron: false,
  require: false,
  document: false,
};
const WEB: TargetFacts = { ...NONE, web: true, browser: true, document: true };

const TARGETS: [RegExp, TargetFacts][] = [
  [/^(?:web$|browserslist)/, WEB],
  [/^webworker$/, { ...WEB, webworker: true, document: false }],
  [/^node[\d.]*$/, { ...NONE, node: true, require: true }],
  [/^async-node/, { ...NONE, node: true }],
  [/^electron[\d.]*-main$/, { ...NONE, node: true, electron: true, require: true }],
  [/^electron[\d.]*-(?:renderer|preload)$/, { ...WEB, browser: false, node: true, electron: true, require: true }],
  [/^(?:nwjs|node-webkit)/, { ...NONE, web: true, node: true, nwjs: true }],
];

const FIRST_EDITION = {
  arrowFunction: 2015,
  const: 2015,
  forOf: 2015,
  destructuring: 2015,
  templateLiteral: 2015,
  asyncFunction: 2017,
  optionalChaining: 2020,
  bigIntLiteral: 2020,
};

export function describeTarget(target: string | string[] | false): {
  platform: TargetFacts;
  environment: Record<string, boolean | undefined>;
} {
  const names = target === false ? [] : [target].flat();
  const all = names.flatMap((name) => TARGETS.filter(([pattern]) => pattern.test(name)).map(([, facts]) => facts));
  const agreed = (Object.keys(NONE) as (keyof TargetFacts)[]).filter(
    (key) => all.length && all.every((facts) => facts[key] === all[0][key]),
  );
  const platform: TargetFacts = Object.fromEntries(agreed.map((key) => [key, all[0][key]]));

  const edition = Number(names.find((name) => /^es\d+$/.test(name))?.slice(2) ?? Infinity);
  const year = edition < 1000 ? edition + 2009 : edition;
  const environment = Object.fromEntries(
    Object.entries(FIRST_EDITION).map(([feature, since]) => [feature, year >= since]),
  );
  return { platform, environment: { ...environment, document: platform.document !== false } };
}
