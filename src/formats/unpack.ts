/** Lists the files of a source, looking into its archives, and tells what each is. */
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import type { InputFile } from '../io/gather.js';
import { bytesOf, gzipMember, headOf, type Member, plainMember } from '../io/member.js';
import { extensionOf, isSidecar, withoutExtension } from '../io/paths.js';
import { decodeUnicode, type FileFormat, sniff, sniffLength } from '../io/sniff.js';
import { zipMembers } from '../io/zip.js';

export interface SniffedFile {
  member: Member;
  format: FileFormat | 'prj' | 'cpg' | 'unread';
  head: Uint8Array;
}

const litter = /(^|\/)(__MACOSX\/|\._|\.DS_Store$)|\/$/;
/** Inside an archive, a file with any other extension is at first not even looked at. */
const mapExtension = /^(shp|zip|gz|\w*json\w*|)$/;
/** If that finds no map, all are looked at but these. */
const otherExtension = /^(png|jpe?g|gif|tiff?|pdf|xlsx?|docx?|ods|[ct]sv|html?)$/;

export async function unpackFiles(
  files: InputFile[],
  task: Task,
  isThorough = false,
): Promise<SniffedFile[]> {
  const found: SniffedFile[] = [];
  const budget = { files: 0, bytes: 0 };

  async function visit(member: Member, depth: number, always: boolean): Promise<void> {
    checkLimit('archiveDepth', depth, member.name);
    checkLimit('archiveFiles', ++budget.files, 'The source');
    if (litter.test(member.name)) return;
    const extension = extensionOf(member.name);
    const sidecar = isSidecar(extension) ? extension : undefined;
    const mayBeMap = always || (isThorough ? !otherExtension.test(extension) : mapExtension.test(extension));
    if (sidecar || !mayBeMap) {
      found.push({ member, format: sidecar ?? 'unread', head: new Uint8Array(0) });
      return;
    }
    task.report('read', 0);
    const head = await headOf(member, sniffLength);
    const sniffed = sniff(head);
    // A long comment can hide the first element.
    const format =
      sniffed === 'text' && extension === 'kml' && /^\s*<[?!]/.test(decodeUnicode(head)) ? 'kml' : sniffed;
    if (format !== 'zip' && format !== 'gzip') {
      found.push({ member, format: format === 'shx' && extension === 'shp' ? 'shp' : format, head });
      return;
    }
    const bytes = await bytesOf(member, task);
    budget.bytes += bytes.length;
    checkLimit('fileBytes', budget.bytes, 'The source');
    if (format === 'gzip') return visit(gzipMember(member.name, bytes), depth + 1, always);
    // Two archives may hold files of the same name, which must not be taken for each other's sidecars.
    const folder = depth > 0 || files.length > 1 ? `${withoutExtension(member.name)}/` : '';
    for (const inner of zipMembers(member.name, bytes))
      await visit({ ...inner, name: folder + inner.name }, depth + 1, false);
  }

  for (const file of files) await visit(plainMember(file.name, file.bytes), 0, true);
  return found;
}
