// AMD's define(). A module with a name of its own has exports of its own, and gives them back.
function __webpack_define__(isLocal, values, factory) {
  var module = isLocal ? { id: isLocal, exports: {} } : __webpack_module__;
  var result = factory;
  if (typeof factory === "function")
    result = factory.apply(module.exports, values || [__webpack_require__, module.exports, module]);
  if (result !== undefined) module.exports = result;
  return module.exports;
}
