import { afterEach, expect, it, vi } from 'vitest';
import { Terminal } from '../../src/cli/terminal.js';

afterEach(() => vi.unstubAllEnvs());

function written({ isQuiet = false, term = 'xterm', ...output }) {
  vi.stubEnv('TERM', term);
  const pieces = [];
  const terminal = new Terminal(isQuiet, { ...output, write: (text) => pieces.push(text) });
  for (const fraction of [0.25, 0.251, 0.5]) terminal.progress({ stage: 'read', fraction });
  terminal.tell('warning');
  terminal.insist('error');
  return pieces.join('').split('\r\x1b[K');
}

it('shows progress on one line of a terminal, and clears it for a message', () => {
  expect(written({ isTTY: true })).toEqual([
    '',
    '[#####---------------]  25% Reading',
    '[##########----------]  50% Reading',
    'warning\nerror\n',
  ]);
  expect(written({ isTTY: true, columns: 10 })[1]).toBe('[#####---');
});

it('shows no progress anywhere else', () => {
  expect(written({})).toEqual(['warning\nerror\n']);
  expect(written({ isTTY: true, term: 'dumb' })).toEqual(['warning\nerror\n']);
  expect(written({ isTTY: true, isQuiet: true })).toEqual(['error\n']);
});
