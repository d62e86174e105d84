var __webpack_chunks__ = {};

__webpack_require__.e = function (id) {
  return (__webpack_chunks__[id] =
    __webpack_chunks__[id] ||
    new Promise(function (resolve, reject) {
      var script = document.createElement("script");
      script.src = __webpack_require__.p + __webpack_require__.u(id);
      script.onload = resolve;
      script.onerror = function () {
        delete __webpack_chunks__[id];
        reject(new Error("Loading chunk " + id + " failed: " + script.src));
      };
      document.head.appendChild(script);
    }));
};

(self[CHUNK_LOADING_GLOBAL] = self[CHUNK_LOADING_GLOBAL] || []).push = function (chunk) {
  Object.assign(__webpack_modules__, chunk[1]);
};
