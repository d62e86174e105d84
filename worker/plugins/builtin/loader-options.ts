import type { Options } from "../../config/types";
import type { Compilation } from "../api/compilation";
import type { Compiler } from "../api/compiler";
import { type Conditions, matchObject } from "../api/filename-helpers";
import { BuiltInPlugin } from "./plugin";

/** Puts values on the `this` of loaders, where webpack 1 had its whole config. */
export class LoaderOptionsPlugin extends BuiltInPlugin {
  options: Conditions & Options;

  constructor(options: Conditions & Options = {}) {
    super("LoaderOptionsPlugin");
    this.options = options;
  }

  apply(compiler: Compiler): void {
    const { test: _test, include: _include, exclude: _exclude, ...values } = this.options;
    compiler.hooks.compilation.tap("LoaderOptionsPlugin", ({ moduleHooks }: Compilation) =>
      moduleHooks.loader.tap("LoaderOptionsPlugin", (context: { resourcePath: string }) => {
        if (matchObject(this.options, context.resourcePath)) Object.assign(context, values);
      }),
    );
  }
}
