// A typical production project: Babel, React, Sass with PostCSS, CSS modules, extracted CSS, SVG components, a template.

export const PRODUCTION_PROJECT = {
  "package.json": JSON.stringify({ name: "shop", private: true, browserslist: ["safari 14", "chrome 90"] }),
  "babel.config.json": JSON.stringify({
    presets: ["@babel/preset-env", ["@babel/preset-react", { runtime: "automatic" }]],
  }),
  "postcss.config.js": `module.exports = { plugins: [require("autoprefixer")] };`,
  "webpack.config.js": `const path = require("path");
    const HtmlWebpackPlugin = require("html-webpack-plugin");
    const MiniCssExtractPlugin = require("mini-css-extract-plugin");
    const modules = { auto: true, namedExport: false, localIdentName: "[name]__[local]--[hash:base64:5]" };
    module.exports = {
      mode: "production",
      entry: "./src/index.jsx",
      output: { filename: "js/[name].[contenthash:8].js", assetModuleFilename: "media/[name].[hash:8][ext]" },
      resolve: { extensions: [".js", ".jsx"], alias: { "@": path.resolve(__dirname, "src") } },
      module: {
        rules: [
          { test: /\\.jsx?$/, exclude: /node_modules/, use: "babel-loader" },
          {
            test: /\\.scss$/,
            use: [MiniCssExtractPlugin.loader, { loader: "css-loader", options: { modules, importLoaders: 2 } }, "postcss-loader", "sass-loader"],
          },
          { test: /\\.svg$/, oneOf: [{ issuer: /\\.jsx$/, use: "@svgr/webpack" }, { type: "asset/resource" }] },
        ],
      },
      optimization: { runtimeChunk: "single", splitChunks: { cacheGroups: { vendor: { test: /node_modules/, name: "vendor", chunks: "initial" } } } },
      plugins: [
        new HtmlWebpackPlugin({ template: "public/index.html", title: "Tea shop" }),
        new MiniCssExtractPlugin({ filename: "css/[name].[contenthash:8].css" }),
      ],
    };`,
  "public/index.html": `<!doctype html><html lang="en"><head><title><%= htmlWebpackPlugin.options.title %></title></head><body><div id="root"></div></body></html>`,
  "src/index.jsx": `import { createRoot } from "react-dom/client";
    import { App } from "@/App";
    import "./global.scss";
    console.log(document.title, process.env.NODE_ENV);
    createRoot(document.getElementById("root")).render(<App />);`,
  "src/App.jsx": `import { lazy, Suspense, useState } from "react";
    import styles from "./App.module.scss";
    import Cup from "./cup.svg";
    const Basket = lazy(() => import(/* webpackChunkName: "basket" */ "./Basket"));
    export function App() {
      const [count, setCount] = useState(0);
      const add = ({ currentTarget: button }) => {
        const { color, paddingTop } = getComputedStyle(button);
        console.log(button.className, color, paddingTop, button.querySelector("svg").outerHTML);
        setCount(count + 1);
      };
      return (
        <main>
          <button className={styles.buy} onClick={add}><Cup width={16} /> Add tea</button>
          <Suspense>{count > 0 && <Basket count={count} />}</Suspense>
        </main>
      );
    }`,
  "src/Basket.jsx": `import { useEffect, useRef } from "react";
    import styles from "./Basket.module.scss";
    export default function Basket({ count }) {
      const line = useRef();
      useEffect(() => console.log(count, styles.total, getComputedStyle(line.current).marginTop), [count]);
      return <p ref={line} className={styles.total}>{count} in the basket</p>;
    }`,
  "src/_theme.scss": "$gap: 6px; $leaf: #2e8b57;",
  "src/global.scss": `body { background: url("./cup.svg") no-repeat right top / 20px; user-select: none; }`,
  "src/App.module.scss": `@use "theme"; .buy { color: theme.$leaf; padding: theme.$gap * 2; }`,
  "src/Basket.module.scss": `@use "theme"; .total { margin-top: theme.$gap * 3; }`,
  "src/cup.svg": `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><path fill-opacity="0.50" d="M 1 2 h 7 v 6 h -7 z"/></svg>`,
};
