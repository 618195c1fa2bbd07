import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence of each package that one of these files belongs to. */
export function noticesFor(files: string[]): string {
  const folders = files.flatMap(
    (file) => /^[^\0].*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].map(noticeOf).sort();
  return [
    '# Notices\n\nThe files of this package include code and fonts from these packages.',
    ...notices,
  ].join('\n\n');
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence.`);
  const body = texts.map((text) => `\n\n\`\`\`\`text\n${text}\n\`\`\`\``).join('');
  return `## ${name} ${version}${license ? ` (${license})` : ''}${body}`;
}
