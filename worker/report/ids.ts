/** Makes a module's key, a rule's path or a chunk's id unique among the configs of a build. */
export const qualify = (config: number, name: string): string => (config ? `[${config}]${name}` : name);

export function unqualify(id: string): { config: number; name: string } {
  const prefix = /^\[([1-9]\d*)\]/.exec(id);
  return prefix ? { config: Number(prefix[1]), name: id.slice(prefix[0].length) } : { config: 0, name: id };
}
