#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { type AmalgamapError, asAmalgamapError } from '../base/errors.js';
import { build } from './build.js';
import { exportAreas } from './export.js';
import { commandHelp, generalHelp } from './help.js';
import { info } from './info.js';
import { GENERAL, parseArguments, usageError } from './options.js';
import { packageFile } from './package.js';
import { publishMap } from './publish.js';
import { Terminal } from './terminal.js';
import { view } from './view.js';

const COMMANDS = new Map(Object.entries({ view, info, build, export: exportAreas, publish: publishMap }));
const [FAILED, MISUSED] = [1, 2];

async function main(args: string[]): Promise<number> {
  const [first, ...rest] = args[0] === 'help' ? [...args.slice(1, 2), '--help'] : args;
  const command = COMMANDS.get(first);
  let terminal = new Terminal(false);
  try {
    if (first === '--version' || first === '-v') console.log(version());
    else if (first === '--help' || first === '-h') console.log(generalHelp(COMMANDS));
    else if (first === undefined) {
      console.error(generalHelp(COMMANDS));
      return MISUSED;
    } else if (!command) {
      const hint = existsSync(first)
        ? `To open it, run: amalgamap view ${first}`
        : `Choose ${[...COMMANDS.keys()].join(', ')}.`;
      throw usageError(`There is no command "${first}". ${hint}`);
    } else {
      const given = parseArguments(rest, [...command.groups, GENERAL]);
      terminal = new Terminal('quiet' in given.flags);
      if ('help' in given.flags) console.log(commandHelp(command));
      else await command.run(given, terminal);
    }
    terminal.clear();
    return 0;
  } catch (thrown) {
    return report(asAmalgamapError(thrown), command ? `amalgamap ${first}` : 'amalgamap', terminal);
  }
}

function report({ code, message, cause }: AmalgamapError, commandLine: string, terminal: Terminal): number {
  terminal.clear();
  // A reader such as `head` has seen all that it wants.
  if ((cause as NodeJS.ErrnoException | undefined)?.code === 'EPIPE') return 0;
  terminal.insist(`error: ${message} [${code}]`);
  if (code !== 'usage') return FAILED;
  terminal.insist(`See ${commandLine} --help.`);
  return MISUSED;
}

function version(): string {
  return JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
}

process.exitCode = await main(process.argv.slice(2));
