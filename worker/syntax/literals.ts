const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** Data as JavaScript source. */
export const literal = (value: unknown): string =>
  (JSON.stringify(value) ?? "undefined").replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);

export const isVariableName = (name: string): boolean => IDENTIFIER.test(name) && !RESERVED.has(name);

/** `["a", "b-c"]` gives `.a["b-c"]`. */
export function memberAccess(names: readonly string[]): string {
  let code = "";
  for (const name of names) code += IDENTIFIER.test(name) ? `.${name}` : `[${literal(name)}]`;
  return code;
}

/** A key for an object literal. A plain `__proto__` would set the prototype. */
export const propertyKey = (name: string): string =>
  name === "__proto__" ? '["__proto__"]' : IDENTIFIER.test(name) ? name : literal(name);

export function toVariableName(text: string): string {
  const name = text.replace(/[^\w$]+/g, "_");
  return isVariableName(name) ? name : `_${name}`;
}

/** A block comment that no text can break out of. */
export const comment = (text: string): string => `/* ${text.replaceAll("*/", "* /")} */`;
