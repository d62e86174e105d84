__webpack_require__.e = function (id) {
  return Promise.resolve().then(function () {
    Object.assign(__webpack_modules__, require("./" + __webpack_require__.u(id)).modules);
  });
};
