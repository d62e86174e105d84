__webpack_require__.o = function (object, key) {
  return Object.prototype.hasOwnProperty.call(object, key);
};

// Exports are getters, so that importers see later changes.
__webpack_require__.d = function (exports, getters) {
  for (var key in getters) {
    if (__webpack_require__.o(getters, key) && !__webpack_require__.o(exports, key)) {
      Object.defineProperty(exports, key, { enumerable: true, get: getters[key] });
    }
  }
};

__webpack_require__.r = function (exports) {
  if (typeof Symbol !== "undefined" && Symbol.toStringTag)
    Object.defineProperty(exports, Symbol.toStringTag, { value: "Module" });
  Object.defineProperty(exports, "__esModule", { value: true });
};

// The default export of a module that may or may not have been an ES module.
__webpack_require__.n = function (exports) {
  var isEsm = exports && exports.__esModule;
  return function () {
    return isEsm ? exports.default : exports;
  };
};

// `export *` from a module whose exports are known only now.
__webpack_require__.ea = function (exports, from) {
  var getters = {};
  for (var key in from) {
    if (key !== "default")
      getters[key] = function (name) {
        return from[name];
      }.bind(null, key);
  }
  __webpack_require__.d(exports, getters);
};

// A namespace object for a module that is no ES module. Flags: 1 the value is an id, 2 copy its members, 4 keep it if it
// has __esModule, 8 keep it anyway, 16 keep it if it is a promise.
__webpack_require__.t = function (value, flags) {
  if (flags & 1) value = __webpack_require__(value);
  if (flags & 8) return value;
  if (
    typeof value === "object" &&
    value &&
    ((flags & 4 && value.__esModule) || (flags & 16 && typeof value.then === "function"))
  )
    return value;
  var namespace = Object.create(null);
  var getters = {};
  var builtIn = [null, Object.prototype, Array.prototype, Function.prototype];
  for (
    var from = flags & 2 && value;
    Object(from) === from && builtIn.indexOf(from) < 0;
    from = Object.getPrototypeOf(from)
  ) {
    Object.getOwnPropertyNames(from).forEach(function (key) {
      getters[key] = function () {
        return value[key];
      };
    });
  }
  getters.default = function () {
    return value;
  };
  __webpack_require__.r(namespace);
  __webpack_require__.d(namespace, getters);
  return namespace;
};
