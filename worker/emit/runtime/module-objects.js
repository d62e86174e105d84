__webpack_require__.g = typeof globalThis === "object" ? globalThis : typeof self === "object" ? self : global;

// What Node's module objects have.
__webpack_require__.nmd = function (module) {
  module.paths = [];
  module.children = module.children || [];
  return module;
};

// The module object of an ES module, whose exports cannot be replaced.
__webpack_require__.hmd = function (module) {
  var view = Object.create(module);
  view.children = view.children || [];
  return Object.defineProperty(view, "exports", {
    enumerable: true,
    set: function () {
      throw new Error("The ES module " + view.id + " assigns to module.exports. Use export instead.");
    },
  });
};

__webpack_require__.amdO = {};
__webpack_require__.amdD = function () {
  throw new Error("define cannot be used indirectly: call it by its name.");
};

// What `new URL()` gives with parser.url "relative".
__webpack_require__.U = function (url) {
  var parsed = new URL(url, "x:/");
  var values = { href: url, pathname: url.replace(/[?#].*/, ""), origin: "", protocol: "" };
  values.toString = values.toJSON = function () {
    return url;
  };
  for (var key in parsed)
    Object.defineProperty(this, key, {
      enumerable: true,
      configurable: true,
      value: key in values ? values[key] : parsed[key],
    });
};
__webpack_require__.U.prototype = typeof URL === "function" ? URL.prototype : {};
