/** The benchmark as a page, for a browser of the user's own. Each contestant gets a fresh frame. */
import { type ArenaHandle, runContest } from '../core/contest.js';
import { ENTRANTS } from '../core/entrants.js';
import { STEPS } from '../core/flight.js';
import { failuresOf, report } from '../core/report.js';
import type { MapResults } from '../core/result.js';
import { type Scene, surveyScene } from '../core/scene.js';

interface OfferedMap {
  id: string;
  label: string;
  url: string;
  scene: Scene;
}

const byId = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;
const [status, stage, output] = ['status', 'stage', 'report'].map(byId);
const [fileInput, fieldInput] = ['file', 'field'].map(byId<HTMLInputElement>);
const select = byId<HTMLSelectElement>('offered');
const controls = byId<HTMLFieldSetElement>('controls');

const offered: OfferedMap[] = await (await fetch('/maps.json')).json();
select.append(...offered.map(({ label }) => new Option(label)));
select.addEventListener('change', () => {
  fileInput.value = '';
});

async function chosenMap(): Promise<OfferedMap> {
  const file = fileInput.files?.[0];
  if (!file) return offered[select.selectedIndex];
  status.textContent = `Surveying ${file.name}…`;
  const scene = await surveyScene(new Uint8Array(await file.arrayBuffer()), fieldInput.value);
  return { id: file.name, label: file.name, url: URL.createObjectURL(file), scene };
}

function freshArena(): Promise<ArenaHandle> {
  const frame = Object.assign(document.createElement('iframe'), {
    src: './arena.html',
    title: 'The contestant',
  });
  stage.replaceChildren(frame);
  // A browser may hold back the animation frames of what is off screen.
  frame.scrollIntoView({ block: 'nearest' });
  return new Promise((resolve) => {
    frame.onload = () => resolve((frame.contentWindow as unknown as { arena: ArenaHandle }).arena);
  });
}

async function run(): Promise<void> {
  const { id, label, url, scene } = await chosenMap();
  const map: MapResults = { id, label, features: scene.features, vertices: scene.vertices, results: [] };
  for (const entrant of ENTRANTS.filter(
    ({ prepared, library, onlyFlies }) => !prepared && !onlyFlies && library !== 'entry',
  )) {
    status.textContent = `${label}: ${entrant.label}…`;
    const arena = await freshArena();
    const outcome = await runContest(arena, { entrant, url, scene, frames: STEPS }).then(
      (measurement) => ({ measurement }),
      (error) => ({ error: error.message }),
    );
    map.results.push({ entrant, ...outcome });
    const heading = `- Renderer: ${await arena.renderer()}\n- Pixel ratio: ${devicePixelRatio}`;
    output.textContent = [heading, report([map]), ...failuresOf([map])].join('\n\n');
  }
  URL.revokeObjectURL(url);
  status.textContent = failuresOf([map]).length > 0 ? 'Failed: the reasons follow the tables.' : 'Done.';
}

document.forms[0].addEventListener('submit', async (event) => {
  event.preventDefault();
  controls.disabled = true;
  await run().catch((error) => {
    status.textContent = error.message;
  });
  stage.replaceChildren();
  controls.disabled = false;
});
