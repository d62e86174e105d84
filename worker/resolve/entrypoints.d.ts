declare module "enhanced-resolve/lib/util/entrypoints.js" {
  export type FieldProcessor = (request: string, conditions: Set<string>) => [targets: string[], key: string | null];
  export function processExportsField(field: unknown): FieldProcessor;
  export function processImportsField(field: unknown): FieldProcessor;
}
