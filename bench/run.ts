/** `npm run bench`. Progress goes to standard error, and Markdown to standard output. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem, type } from 'node:os';
import { join, relative } from 'node:path';
import { figure } from './core/markdown.js';
import { type Lineup, lineupOf, USUAL } from './core/plan.js';
import { failuresOf, report } from './core/report.js';
import { buildPages } from './node/build.js';
import { defaultMapNames, realMapNames, type SurveyedMap, surveyMap } from './node/maps.js';
import { measuresMemory } from './node/memory.js';
import { type Options, parseOptions, USAGE } from './node/options.js';
import { BENCH, CACHE, RESULTS } from './node/paths.js';
import { Runner } from './node/runner.js';
import { type Server, serve } from './node/server.js';
import { faithfulness } from './suites/faithfulness.js';
import { growth } from './suites/growth.js';
import { live } from './suites/live.js';
import { saved } from './suites/saved.js';
import { scale } from './suites/scale.js';
import { soak } from './suites/soak.js';

const SUITES = [
  ['growth', growth],
  ['saved', saved],
  ['scale', scale],
  ['live', live],
  ['soak', soak],
] as const;

/** The maps to run, and who does what on each. */
function programmeOf(options: Options): [name: string, lineup: Lineup][] {
  const { shapes, profile, names, measures, entrants, page } = options;
  const on = (maps: string[], lineup: Lineup): [string, Lineup][] => maps.map((name) => [name, lineup]);
  if (shapes) {
    const subdivided = realMapNames().includes('wales') ? ['wales-subdivided'] : [];
    return on(
      ['islands', 'chain', 'ring', ...subdivided],
      lineupOf(options, { drawn: ['empty', 'ours', 'entry'] }),
    );
  }
  if (SUITES.some(([name]) => options[name])) return [];
  const lineup = lineupOf(options, profile ? { free: ['ours'], drawn: ['ours'] } : USUAL);
  if (names.length > 0) return on(names, lineup);
  // The peers would need many minutes and gigabytes to get ready for the large map.
  const large = lineupOf({ ...options, measures: ['free'] }, { free: ['ours', 'ours-0', 'entry'] });
  const fliesLarge = !page && !profile && !entrants && (measures?.includes('free') ?? true);
  return [...on(defaultMapNames(), lineup), ...on(fliesLarge ? ['clusters-350k'] : [], large)];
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
  server.publish(list, { route: '/maps.json' });
  console.log(`Open ${server.origin}/ in your browser. Ctrl+C stops the server.`);
}

async function measure(server: Server, programme: [SurveyedMap, Lineup][], options: Options): Promise<void> {
  const folder = options.out ?? join(RESULTS, new Date().toISOString().slice(0, 19).replaceAll(':', '-'));
  mkdirSync(folder, { recursive: true });
  const runner = new Runner({ ...options, server, folder });
  for (const [map, lineup] of programme) await runner.run(map, lineup);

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
    options.profile ? 'The profiler was running, so these figures are worse than usual.' : '',
    report(runner.maps),
    ...suiteTables,
    Object.entries(machine)
      .map(([name, value]) => `- ${name}: ${value}`)
      .join('\n'),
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
  if (options.faithfulness) return console.log(await faithfulness(options));
  const programme: [SurveyedMap, Lineup][] = [];
  for (const [name, lineup] of programmeOf(options)) {
    const map = await surveyMap(name, options.field);
    programme.push([{ ...map, tiles: options.tiles ?? map.tiles }, lineup]);
  }
  const server = await serve(await buildPages({ ...options, readable: options.profile }));
  if (options.page)
    offerPage(
      server,
      programme.map(([map]) => map),
    );
  else await measure(server, programme, options).finally(server.close);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
