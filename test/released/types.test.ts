import { expect, it } from 'vitest';
import { run } from '../support/site.js';

it('a program written against the released types compiles', async () => {
  expect(await run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'test/released'])).toBe('');
});
