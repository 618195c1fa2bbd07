import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GAZETTEER_NOTICE } from './build-gazetteer.js';

/** The licence of each package that one of these files belongs to. */
export function packageNotices(files: string[]): string[] {
  const folders = files.flatMap(
    (file) => /^[^\0].*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [],
  );
  return [...new Set(folders)].map(noticeOf).sort();
}

export function noticesFor(files: string[]): string {
  return [
    '# Notices\n\nThe files of this package include code and fonts from these packages.',
    ...packageNotices(files),
    GAZETTEER_NOTICE,
    readFileSync(new URL('../src/crs/tables/NOTICE.md', import.meta.url), 'utf8').trim(),
  ].join('\n\n');
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const read = (names: RegExp): string =>
    readdirSync(folder)
      .filter((file) => names.test(file))
      .map((file) => readFileSync(join(folder, file), 'utf8'))
      .join('\n');
  // Some packages have their licence only in the README, and some only name it.
  const text =
    read(/^(licen[cs]e|copying|notice)/i) || /\n#+ Licen[cs]e\s(.*?)(\n#|$)/is.exec(read(/^readme/i))?.[1];
  if (!text && !license) throw new Error(`${name} is bundled, but states no licence.`);
  const body = text ? `\`\`\`\`text\n${text.trim()}\n\`\`\`\`` : `Its source is the npm package ${name}.`;
  return `## ${name} ${version}${license ? ` (${license})` : ''}\n\n${body}`;
}
