function entryOf(key) {
  if (Object.prototype.hasOwnProperty.call(map, key)) return map[key];
  var error = new Error("Cannot find module '" + key + "'");
  error.code = "MODULE_NOT_FOUND";
  throw error;
}

function evaluate(key) {
  var entry = entryOf(key);
  if (weak && !__webpack_modules__[entry.id]) {
    var error = new Error("Module '" + key + "' is not available: it is a weak dependency, and nothing has loaded it");
    error.code = "MODULE_NOT_FOUND";
    throw error;
  }
  return entry.get ? entry.get() : __webpack_require__(entry.id);
}

// Calls back at once, or in a promise when the key's chunks have loaded.
function whenReady(key, callback) {
  if (!promises) return callback();
  var entry = Object.prototype.hasOwnProperty.call(map, key) && map[key];
  return (entry.load ? entry.load() : Promise.resolve()).then(callback);
}

function context(key) {
  return whenReady(key, function () {
    return evaluate(key);
  });
}
context.resolve = function (key) {
  return whenReady(key, function () {
    return entryOf(key).id;
  });
};
context.keys = function () {
  return Object.keys(map);
};
context.id = module.id;
module.exports = context;
