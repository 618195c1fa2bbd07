import { spawn } from 'node:child_process';
import { constants, existsSync } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { AmalgamapError } from '../base/errors.js';
import { diskFor, diskPathOf } from '../io/fetch.js';
import { shownAddress } from '../io/request.js';
import { withSidecars } from './inputs.js';
import { type Command, flagNumber, usageError } from './options.js';
import { packageFile } from './package.js';
import { serve } from './server.js';

/** A steady port keeps the explorer's links good from one run to the next. */
const USUAL_PORT = 4626;

export const view: Command = {
  usage: 'view [FILE...]',
  summary: 'open the explorer, with a map and a table if you name them',
  groups: [
    {
      title: 'Serving',
      flags: {
        port: { takes: 'N', help: `the port on 127.0.0.1 (default: ${USUAL_PORT}, or any free one)` },
        'no-open': { help: 'do not open a browser' },
      },
    },
  ],
  async run({ files, flags }, terminal): Promise<void> {
    const port =
      flags.port === undefined ? undefined : flagNumber(flags.port, 'port', 'from 0 to 65535', 65535);
    if (port !== undefined && !Number.isInteger(port))
      throw usageError(`--port must be a whole number, but is "${port}".`);
    const paths = [...new Set((await Promise.all(files.map(servedFor))).flat())];
    const explorer = packageFile('dist/explorer');
    if (!existsSync(join(explorer, 'index.html'))) {
      throw new AmalgamapError(
        'explorer-missing',
        `The explorer is not in ${explorer}. In a checkout, run npm run build; otherwise install amalgamap again.`,
      );
    }
    const { server, address } = await serve(explorer, paths, port ?? USUAL_PORT).catch((error) =>
      port === undefined ? serve(explorer, paths, 0) : Promise.reject(error),
    );
    const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
    console.log(address);
    terminal.tell('The explorer is at that address, for this machine alone. Press Ctrl+C to stop.');
    if (process.stdout.isTTY && !('no-open' in flags)) openBrowser(address);
    await stopped;
    server.close();
    server.closeAllConnections();
  },
};

async function servedFor(file: string): Promise<string[]> {
  if (!diskFor(file))
    throw usageError(`view opens files on this machine. Download ${shownAddress(file)} first.`);
  const path = diskPathOf(file);
  const found = await stat(path).catch(() => null);
  if (!found) throw new AmalgamapError('not-found', `There is no file at ${path}. Check the path.`);
  if (!found.isFile()) throw usageError(`${path} is not a file. If it is a folder, name the map inside it.`);
  await access(path, constants.R_OK).catch((cause) => {
    throw new AmalgamapError('fetch-failed', `Could not read ${path}. Check its permissions.`, { cause });
  });
  return withSidecars(resolve(path));
}

/** If there is no browser, the printed address serves. */
function openBrowser(address: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
