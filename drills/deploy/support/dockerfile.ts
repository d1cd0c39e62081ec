import { cpSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { ROOT } from '../../../scripts/lib/run.js';
import type { Workshop } from './workshop';

/** A stage's file system is a folder, and its base image is this machine. */
export interface Stage {
  root: string;
  workdir: string;
  env: Record<string, string>;
  user?: string;
  entrypoint?: string[];
  cmd?: string[];
  healthCheck?: string[];
}

/** Carries out a Dockerfile's instructions, and resolves with its last stage. It refuses any that it does not know. */
export async function carryOut(dockerfile: string, workshop: Workshop) {
  const stages = new Map<string, Stage>();
  const context = copyContext(workshop.folder('context'));
  let stage: Stage;
  const inStage = (path: string) => join(stage.root, posix.resolve(stage.workdir, path));

  const steps: Record<string, (text: string, words: string[]) => unknown> = {
    FROM: (_, [, , name = String(stages.size)]) => {
      stage = { root: workshop.folder(`stage-${name}`), workdir: '/', env: {} };
      stages.set(name, stage);
    },
    WORKDIR: (path) => {
      stage.workdir = posix.resolve(stage.workdir, path);
      mkdirSync(inStage('.'), { recursive: true });
    },
    COPY: (_, words) => {
      const from = words[0].startsWith('--from=') ? stages.get(words.shift().split('=')[1]).root : context;
      const target = words.pop();
      for (const source of words.map((path) => join(from, path))) {
        const intoFolder = statSync(source).isFile() && target.endsWith('/');
        const options = { recursive: true, verbatimSymlinks: true };
        cpSync(source, inStage(intoFolder ? target + basename(source) : target), options);
      }
    },
    RUN: (command) => {
      if (/(^|[\s=>])\//.test(command)) throw new Error(`This would leave the temporary folder: ${command}`);
      return workshop.run(inStage('.'), ['sh', '-c', command], stage.env);
    },
    ENV: (_, pairs) => Object.assign(stage.env, Object.fromEntries(pairs.map((pair) => pair.split('=')))),
    USER: (user) => (stage.user = user),
    ENTRYPOINT: (list) => (stage.entrypoint = JSON.parse(list)),
    CMD: (list) => (stage.cmd = JSON.parse(list)),
    HEALTHCHECK: (text) => (stage.healthCheck = JSON.parse(text.slice(text.indexOf('CMD ') + 4))),
    VOLUME: (path) => statSync(inStage(path)),
    EXPOSE: () => undefined,
  };

  for (const line of linesOf(dockerfile)) {
    const [name, ...words] = line.split(/\s+/);
    if (!steps[name]) throw new Error(`Cannot carry out: ${line}`);
    await steps[name](line.slice(name.length).trim(), words);
  }
  return stage;
}

/** The last pattern that matches decides. Those in .dockerignore are all for the top folder. */
function copyContext(folder: string) {
  const patterns = linesOf(join(ROOT, '.dockerignore'));
  const matches = (pattern: string, name: string) =>
    new RegExp(`^${pattern.replace(/^!/, '').replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(name);
  for (const name of readdirSync(ROOT)) {
    const sent = patterns.findLast((pattern) => matches(pattern, name))?.startsWith('!') ?? true;
    if (sent) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  return folder;
}

function linesOf(file: string) {
  const lines = readFileSync(file, 'utf8').replaceAll('\\\n', ' ').split('\n');
  return lines.map((line) => line.trim()).filter((line) => line !== '' && !line.startsWith('#'));
}
