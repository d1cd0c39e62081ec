import { posix } from 'node:path';
import ts from 'typescript';

/** Three ways to see an import between two files, each as an edge between two larger things, or as none. */
const VIEWS = {
  files: (from, to) => [from, to],
  folders: (from, to) => [posix.dirname(from), posix.dirname(to)],
  'folders with their subfolders': (from, to) => {
    const [a, b] = [from, to].map((path) => path.split('/').slice(0, -1));
    const fork = a.findIndex((name, depth) => name !== b[depth]);
    return fork < 0 || fork >= b.length ? [] : [a, b].map((parts) => parts.slice(0, fork + 1).join('/'));
  },
};

/** Describes each circle of imports, type-only and dynamic ones included. `sources` maps paths to their text. */
export function findImportCycles(sources) {
  const imports = [...sources].flatMap(([from, text]) =>
    importsOf(from, text, sources).map((to) => [from, to]),
  );
  const reports = Object.entries(VIEWS).flatMap(([view, edgeOf]) => {
    const graph = new Map();
    for (const [from, to] of imports) {
      const [a, b] = edgeOf(from, to);
      if (a !== b) graph.set(a, (graph.get(a) ?? new Map()).set(b, `${from} imports ${to}`));
    }
    return cyclesIn(graph).map((steps) => [steps.join('\n  '), view]);
  });
  // Two views often show the same circle.
  return [...new Map(reports.reverse())].map(([steps, view]) => `A circle of ${view}:\n  ${steps}`).reverse();
}

function importsOf(from, text, sources) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(from), fileName).replace(/\.[jt]s$/, ''))
    .flatMap((path) => [`${path}.ts`, `${path}/index.ts`].find((file) => sources.has(file)) ?? []);
}

/** A depth-first search. Each edge back to a node on the current path closes a circle. */
function cyclesIn(graph) {
  const cycles = [];
  const visited = new Set();
  const visit = (node, path, steps) => {
    if (path.includes(node)) cycles.push(steps.slice(path.indexOf(node)));
    if (visited.has(node)) return;
    visited.add(node);
    for (const [next, step] of graph.get(node) ?? []) visit(next, [...path, node], [...steps, step]);
  };
  for (const node of graph.keys()) visit(node, [], []);
  return cycles;
}
