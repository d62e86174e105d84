var __webpack_module_cache__ = {};

function __webpack_require__(id) {
  var module = __webpack_module_cache__[id];
  // #if remembersErrors
  if (module && "error" in module) throw module.error;
  // #endif
  if (module) return module.exports;
  var factory = __webpack_modules__[id];
  // #if explains
  if (!factory) {
    var missing = new Error("Cannot find module '" + id + "'");
    missing.code = "MODULE_NOT_FOUND";
    throw missing;
  }
  // #endif
  module = __webpack_module_cache__[id] = { id: id, loaded: false, exports: {} };
  // #if catches
  try {
    // #endif
    // #if intercepted
    var run = { id: id, module: module, factory: factory, require: __webpack_require__ };
    __webpack_require__.i.forEach(function (intercept) {
      intercept(run);
    });
    module = run.module;
    run.factory.call(module.exports, module, module.exports, run.require);
    // #endif
    // #if !intercepted
    factory.call(module.exports, module, module.exports, __webpack_require__);
    // #endif
    // #if catches
  } catch (error) {
    // #endif
    // #if remembersErrors
    module.error = error;
    // #endif
    // #if retries
    delete __webpack_module_cache__[id];
    // #endif
    // #if catches
    throw error;
  }
  // #endif
  module.loaded = true;
  return module.exports;
}
