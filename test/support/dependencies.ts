import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** The packages that a script names in `require`, `require.resolve` or `import`. */
export function packagesLoadedBy(script) {
  const source = ts.createSourceFile('script.js', script, ts.ScriptTarget.Latest);
  const paths = [];
  const visit = (node) => {
    const isLoad =
      ts.isCallExpression(node) &&
      ['require', 'require.resolve', 'import'].includes(node.expression.getText(source));
    const path = isLoad ? node.arguments[0] : node.moduleSpecifier;
    if (path && ts.isStringLiteralLike(path)) paths.push(path.text);
    ts.forEachChild(node, visit);
  };
  visit(source);
  return paths
    .filter((path) => !path.startsWith('.') && !isBuiltin(path))
    .map((path) => /^(@[^/]+\/)?[^/]+/.exec(path)[0]);
}

/**
 * Links into `folder` the packages that installing `project` would bring, and no others. Node must
 * be told to preserve symbolic links, or it would find the others beside the real folders.
 */
export function linkDependencies(project, folder) {
  const homes = new Set([project]);
  for (const home of homes) {
    const manifest = join(home, 'package.json');
    const places = createRequire(manifest).resolve.paths('package');
    for (const name of namesNeededBy(JSON.parse(readFileSync(manifest, 'utf8')))) {
      const found = places.map((place) => join(place, name)).find(existsSync);
      if (!found || homes.has(found)) continue;
      homes.add(found);
      // A nested package comes with its parent.
      if (found !== join(project, 'node_modules', name)) continue;
      const link = join(folder, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(found, link);
    }
  }
}

function namesNeededBy(manifest) {
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = manifest;
  return [
    ...Object.keys({ ...dependencies, ...optionalDependencies }),
    ...Object.keys({ ...peerDependencies }).filter(
      (name) => !peerDependenciesMeta?.[name]?.optional,
    ),
  ];
}
