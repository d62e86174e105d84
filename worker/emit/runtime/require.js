var __webpack_module_cache__ = {};

function __webpack_require__(id) {
  var module = __webpack_module_cache__[id];
  if (module) return module.exports;
  module = __webpack_module_cache__[id] = { id: id, loaded: false, exports: {} };
  __webpack_modules__[id].call(module.exports, module, module.exports, __webpack_require__);
  module.loaded = true;
  return module.exports;
}
__webpack_require__.m = __webpack_modules__;
__webpack_require__.c = __webpack_module_cache__;
