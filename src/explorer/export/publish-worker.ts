/** Publishes a saved map, which for a large one takes many seconds. */
import { zipSync } from 'fflate';
import { messageOf } from '../../base/errors.js';
import { createTask } from '../../base/progress.js';
import { createDataset } from '../../dataset/dataset.js';
import type { MapData } from '../../dataset/map-data.js';
import { openSaved } from '../../formats/amap/open.js';
import { amalgamate } from '../../prepare/amalgamate.js';
import { type Publication, publish } from '../../publish/publish.js';
import type { ViewerBundle, ViewerKind } from '../../publish/viewer-bundle.js';

export interface PublishOrder {
  saved: Uint8Array;
  publication: Publication;
}

export interface PublishedFiles {
  files: File[];
  code?: string;
}

/** `wanted` is answered with that viewer, which only the page can import. */
export type PublishReply = PublishedFiles | { wanted: ViewerKind } | { error: string };

const reply = (message: PublishReply): void => postMessage(message);

function viewerOf(wanted: ViewerKind): Promise<ViewerBundle> {
  reply({ wanted });
  return new Promise((resolve) => {
    self.onmessage = ({ data }) => resolve(data);
  });
}

async function run({ saved, publication }: PublishOrder): Promise<PublishedFiles> {
  const draft = await openSaved(saved, {}, createTask({}, []));
  const hierarchy = amalgamate(createDataset({ ...draft, warnings: [], joined: null } as MapData));
  const { files, code } = await publish(hierarchy, publication, viewerOf);
  const made = [...files].map(([name, pieces]) => new File(pieces as BlobPart[], name));
  if (publication.form !== 'folder') return { files: made, code };
  const entries = await Promise.all(
    made.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]),
  );
  const zip = zipSync(Object.fromEntries(entries), { level: 0 });
  return { files: [new File([zip as BlobPart], `${publication.name}.zip`)] };
}

self.onmessage = ({ data }: MessageEvent<PublishOrder>) =>
  run(data).then(reply, (error) => reply({ error: messageOf(error) }));
