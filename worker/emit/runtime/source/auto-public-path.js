// publicPath is "auto": files are fetched from where this script came.
// #if module
var url = $IMPORT_META.url;
// #endif
// #if !module
var url = __webpack_require__.g.importScripts && String(__webpack_require__.g.location);
var page = __webpack_require__.g.document;
if (!url && page) {
  // An element named "currentScript" would hide the real one.
  if (page.currentScript && /^script$/i.test(page.currentScript.tagName)) url = page.currentScript.src;
  var scripts = page.getElementsByTagName("script");
  for (var i = scripts.length; !url && i--;) if (/^https?:/.test(scripts[i].src)) url = scripts[i].src;
}
// #endif
if (!url) throw new Error("Automatic publicPath is not supported here: set output.publicPath.");
__webpack_require__.p = url.replace(/^blob:|[?#].*/g, "").replace(/\/[^/]*$/, $FOLDER_END);
