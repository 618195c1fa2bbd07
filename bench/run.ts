/** `npm run bench`. Progress goes to standard error, and Markdown to standard output. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { join, relative } from 'node:path';
import { EMPTY, ENTRANTS, OURS } from './core/entrants.js';
import { figure } from './core/markdown.js';
import { failuresOf, report } from './core/report.js';
import { buildPages } from './node/build.js';
import { defaultMapNames, realMapNames, type SurveyedMap, surveyMap } from './node/maps.js';
import { measuresMemory } from './node/memory.js';
import { type Options, parseOptions, USAGE } from './node/options.js';
import { BENCH, CACHE, RESULTS } from './node/paths.js';
import { Runner } from './node/runner.js';
import { type Server, serve } from './node/server.js';
import { growth } from './suites/growth.js';
import { saved } from './suites/saved.js';
import { soak } from './suites/soak.js';

const SUITES = [
  ['growth', growth],
  ['saved', saved],
  ['soak', soak],
] as const;

function mapNamesOf(options: Options): string[] {
  if (options.shapes) {
    return ['islands', 'chain', 'ring', ...(realMapNames().includes('wales') ? ['wales-subdivided'] : [])];
  }
  if (SUITES.some(([name]) => options[name])) return [];
  return options.names.length > 0 ? options.names : defaultMapNames();
}

function machineOf({ browser, renderer }: Runner): Record<string, string> {
  const versionOf = (name: string): string =>
    JSON.parse(readFileSync(join(BENCH, 'node_modules', name, 'package.json'), 'utf8')).version;
  return {
    Date: new Date().toISOString().slice(0, 10),
    Machine: `${type()}, ${availableParallelism()} cores of ${cpus()[0]?.model}, ${figure(totalmem() / 2 ** 30)} GB`,
    Browser: browser,
    Renderer: renderer,
    Peers: `MapLibre GL ${versionOf('maplibre-gl')} and deck.gl ${versionOf('@deck.gl/core')}, which do not merge areas`,
    Memory: measuresMemory ? "the summed PSS of the browser's processes" : 'measured on Linux only',
  };
}

function offerPage(server: Server, maps: SurveyedMap[]): void {
  const offered = maps.map(({ path, ...map }) => ({ ...map, url: server.publish(path) }));
  const list = join(CACHE, 'offered.json');
  writeFileSync(list, JSON.stringify(offered));
  server.publish(list, '/maps.json');
  console.log(`Open ${server.origin}/ in your browser. Ctrl+C stops the server.`);
}

async function measure(server: Server, maps: SurveyedMap[], options: Options): Promise<void> {
  const folder = options.out ?? join(RESULTS, new Date().toISOString().slice(0, 19).replaceAll(':', '-'));
  mkdirSync(folder, { recursive: true });
  const runner = new Runner({ ...options, server, folder });
  const usual = options.profile ? [OURS] : options.shapes ? [EMPTY, OURS] : ENTRANTS;
  for (const map of maps) await runner.race(map, options.entrants ?? usual);

  const suiteTables: string[] = [];
  const suiteFigures: Record<string, unknown> = {};
  const suiteFailures: string[] = [];
  for (const [name, suite] of SUITES.filter(([name]) => options[name])) {
    try {
      const { markdown, figures } = await suite(runner, options);
      suiteTables.push(markdown);
      suiteFigures[name] = figures;
    } catch (error) {
      suiteFailures.push(`--${name}: ${(error as Error).message}`);
    }
  }

  const machine = machineOf(runner);
  const failures = [...failuresOf(runner.maps), ...suiteFailures];
  const sections = [
    Object.entries(machine)
      .map(([name, value]) => `- ${name}: ${value}`)
      .join('\n'),
    options.profile ? 'The profiler was running, so these figures are worse than usual.' : '',
    report(runner.maps),
    ...suiteTables,
    ...runner.profiles,
    ...failures.map((failure) => `**Failed.** ${failure}`),
  ];
  const markdown = sections.filter(Boolean).join('\n\n');
  const json = { machine, maps: runner.maps, ...suiteFigures, failures };
  writeFileSync(join(folder, 'results.md'), `${markdown}\n`);
  writeFileSync(join(folder, 'results.json'), JSON.stringify(json, null, 1));
  console.log(`\n${markdown}\n`);
  console.error(`The tables, JSON and pictures are in ${relative(process.env.INIT_CWD ?? '', folder)}`);
  if (failures.length > 0) process.exitCode = 1;
}

async function main(): Promise<void> {
  const options = parseOptions(process.argv.slice(2));
  if (options.help) return console.log(USAGE);
  const maps: SurveyedMap[] = [];
  for (const name of mapNamesOf(options)) maps.push(await surveyMap(name, options.field));
  const server = await serve(await buildPages({ ...options, readable: options.profile }));
  if (options.page) offerPage(server, maps);
  else await measure(server, maps, options).finally(server.close);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
