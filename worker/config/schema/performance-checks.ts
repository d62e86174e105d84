/** The switches under `performance` for webpack's own hints about a project. */
export const PERFORMANCE_CHECKS = `all analyzableBailouts asyncChunkWaterfalls broadContexts cacheEffectiveness
  circularDependencies conflictingResourceHints duplicateModules duplicatePackages dynamicExports evalUsage hotspots
  inlinedAssets largeModules legacyJavascript missingSideEffects mixedExports osDependentRules pureAnnotations
  redundantDynamicImports scopeHoistingBailouts sourceMaps splitChunksCapped tinyChunks topLevelThis unsplitVendors
  unusedAssets unusedConfig unusedModules`;
