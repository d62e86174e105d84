/** Where CSS has names of the author's own, other than classes and ids, which a CSS module scopes. */
export interface NameKind {
  /** The parser option that switches it. */
  option: string;
  /** For people. */
  kind: string;
  /** Words that are no names. */
  keywords: Set<string>;
}

const kindOf = (option: string, kind: string, keywords: string): NameKind => ({
  option,
  kind,
  keywords: new Set(`initial inherit unset revert revert-layer default none ${keywords}`.split(/\s+/)),
});

export const KEYFRAMES = kindOf("animation", "an animation", "");

/** In the `animation` shorthand each of these is a keyword the first time, and a name after that. */
export const ANIMATION_KEYWORDS = new Set(
  `normal reverse alternate alternate-reverse forwards backwards both infinite paused running auto
  ease ease-in ease-out ease-in-out linear step-start step-end`.split(/\s+/),
);

export const CONTAINER = kindOf("container", "a container", "and or not");
export const COUNTER = kindOf("customIdents", "a counter", "list-item page pages");
export const GRID = kindOf("grid", "a grid name", "auto span auto-flow dense row column subgrid masonry");
export const TRANSITION = kindOf("customIdents", "a view transition", "auto match-element normal contain nearest root");

export const COUNTER_STYLE = kindOf(
  "customIdents",
  "a counter style",
  `inside outside cyclic numeric alphabetic symbolic additive fixed extends auto bullets numbers words spell-out
  disc circle square disclosure-open disclosure-closed decimal decimal-leading-zero lower-roman upper-roman lower-greek
  lower-alpha upper-alpha lower-latin upper-latin armenian lower-armenian upper-armenian georgian hebrew arabic-indic
  bengali cambodian khmer devanagari gujarati gurmukhi kannada lao malayalam mongolian myanmar oriya persian tamil telugu
  thai tibetan hiragana hiragana-iroha katakana katakana-iroha cjk-decimal cjk-earthly-branch cjk-heavenly-stem
  cjk-ideographic japanese-formal japanese-informal korean-hangul-formal korean-hanja-formal korean-hanja-informal
  simp-chinese-formal simp-chinese-informal trad-chinese-formal trad-chinese-informal ethiopic-numeric`,
);

const NAMES_BY_PROPERTY: [properties: RegExp, names: NameKind][] = [
  [/^(?:-\w+-)?animation(?:-name)?$/, KEYFRAMES],
  [/^container(?:-name)?$/, CONTAINER],
  [/^counter-(?:reset|increment|set)$/, COUNTER],
  [/^(?:list-style(?:-type)?|system|fallback|speak-as)$/, COUNTER_STYLE],
  [/^grid(?:-area|-template(?:-areas|-columns|-rows)?|-(?:row|column)(?:-start|-end)?)?$/, GRID],
  [/^view-transition-(?:name|class|group)$/, TRANSITION],
];

export const namesInProperty = (property: string): NameKind | undefined =>
  NAMES_BY_PROPERTY.find(([properties]) => properties.test(property))?.[1];
