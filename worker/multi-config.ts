import type { Compiler } from "./compiler";
import { Fault } from "./diagnostics/diagnostic";
import { configDependencyCycle, configDependencyMissing } from "./diagnostics/plugins";
import type { FileStore } from "./files/store";
import { OutputFolder } from "./plugins/output-folder";
import type { Compilation } from "./report/build";

/** Builds configs that name others in `dependencies`: each after those, and with their output among the files. */
export async function compileInOrder(compilers: Compiler[], files: FileStore): Promise<Compilation[]> {
  const done = new Map<Compiler, Compilation>();
  const lent = new Map<Compiler, OutputFolder>();
  const nameOf = ({ plugins }: Compiler) => plugins.setting.config.name ?? "";

  const compile = async (compiler: Compiler, waiting: Compiler[]): Promise<Compilation> => {
    if (done.has(compiler)) return done.get(compiler)!;
    if (waiting.includes(compiler))
      throw new Fault(configDependencyCycle([...waiting.slice(waiting.indexOf(compiler)), compiler].map(nameOf)));
    for (const name of (compiler.plugins.setting.config.dependencies as string[] | undefined) ?? []) {
      const needed = compilers.filter((other) => nameOf(other) === name);
      if (!needed.length) throw new Fault(configDependencyMissing(name));
      for (const other of needed) {
        const { config, assets } = await compile(other, [...waiting, compiler]);
        if (lent.has(other)) continue;
        lent.set(other, new OutputFolder(files, config.output.path));
        lent.get(other)!.write(assets);
      }
    }
    return done.set(compiler, await compiler.compile()).get(compiler)!;
  };

  try {
    for (const compiler of compilers) await compile(compiler, []);
    return compilers.map((compiler) => done.get(compiler)!);
  } finally {
    for (const folder of [...lent.values()].reverse()) folder.restore();
  }
}
