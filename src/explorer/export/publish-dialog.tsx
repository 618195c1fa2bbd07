import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { messageOf } from '../../base/errors.js';
import { fileSize } from '../../base/wording.js';
import { iframeCode } from '../../publish/embed.js';
import { keyFieldsOf } from '../../publish/fields.js';
import { FOLDER_FILES, PAGE_BYTES } from '../../publish/format.js';
import { PAGE_LOCALES } from '../../publish/words.js';
import { fields, type Shown, shown } from '../map/state.js';
import { change, committed } from '../settings/store.js';
import { Select, type SelectOption, Switch } from '../ui/controls.js';
import { Dialog } from '../ui/popover.js';
import { copy, defaultTitle, fileStem, saveFile } from './actions.js';
import { CaptionFields } from './caption-fields.js';
import type { PublishedFiles } from './publish-worker.js';
import { fieldsOf, firstChoices, OWN_LOCALE, type PublishChoices, publishShown } from './publishing.js';
import './publish.css';

const FORMS: SelectOption<PublishChoices['form']>[] = [
  ['page', 'One HTML file'],
  ['folder', 'A folder, for a large map'],
];
const ABOUT = {
  page: 'It works offline, and on any host.',
  folder: 'It comes as a zip, and needs a web server. Readers fetch only what they look at.',
  embed: '',
};

const fieldChoices = (names: string[]): SelectOption[] => [
  ['', 'None'],
  ...names.map((name) => [name, name] as const),
];

/** With `isEmbedding` it gives the element and its code, and not a page. */
export function PublishDialog({
  isEmbedding,
  onClose,
}: {
  isEmbedding: boolean;
  onClose(): void;
}): JSX.Element {
  const [choices, setChoices] = useState(
    (): PublishChoices => ({ ...firstChoices(), ...(isEmbedding && { form: 'embed' }) }),
  );
  const choose = (patch: Partial<PublishChoices>): void => setChoices({ ...choices, ...patch });
  const { dataset } = shown.value as Shown;
  const keys = useMemo(() => keyFieldsOf(dataset), [dataset]);
  const locales = useMemo(() => [...new Set([choices.locale, ...PAGE_LOCALES, OWN_LOCALE])], []);
  const languages = new Intl.DisplayNames('en', { type: 'language' });
  const texts = fields.value.filter(({ type }) => type === 'string').map(({ name }) => name);
  const held = useMemo(() => fieldsOf(choices), [choices, committed.value]);
  return (
    <Dialog title={isEmbedding ? 'Embed this map' : 'Publish this map'} onClose={onClose}>
      <div class="publish-form">
        <CaptionFields />
        <Select
          label="Names"
          value={choices.label}
          choices={fieldChoices(texts)}
          onChange={(label) => choose({ label })}
        />
        {!isEmbedding && (
          <Select
            label="Codes"
            value={choices.key}
            choices={fieldChoices(keys)}
            onChange={(key) => choose({ key })}
          />
        )}
        <Select
          label="Language"
          value={choices.locale}
          choices={locales.map((tag) => [tag, languages.of(tag) ?? tag])}
          onChange={(locale) => choose({ locale })}
        />
        {!isEmbedding && (
          <Select
            label="Form"
            about={ABOUT[choices.form]}
            value={choices.form}
            choices={FORMS}
            onChange={(form) => choose({ form })}
          />
        )}
      </div>
      {choices.label && (
        <Switch
          label="Write names on the map"
          checked={committed.value.labels}
          onChange={(labels) => change({ labels })}
        />
      )}
      <div>
        <p>
          It holds the outlines and{' '}
          {held.length ? 'these fields, for every area, and no others:' : 'no fields.'}
        </p>
        <ul class="published-fields">
          {held.map(({ name, use }) => (
            <li key={name}>
              <strong>{name}</strong> <span class="quiet">{use}</span>
            </li>
          ))}
        </ul>
      </div>
      {isEmbedding ? <Embedding choices={choices} /> : <Publishing choices={choices} />}
    </Dialog>
  );
}

type Outcome = Partial<PublishedFiles> & { error?: string };

/** Null until it is done. A change of the choices or the settings starts it again, and closing the dialog ends it. */
function usePublished(choices: PublishChoices, isWanted: boolean): Outcome | null {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  useEffect(() => {
    setOutcome(null);
    if (!isWanted) return;
    const cancel = new AbortController();
    void publishShown(choices, cancel.signal)
      .catch((error) => ({ error: messageOf(error) }))
      .then((done) => cancel.signal.aborted || setOutcome(done));
    return () => cancel.abort();
  }, [choices, committed.value, isWanted]);
  return outcome;
}

function Publishing({ choices }: { choices: PublishChoices }): JSX.Element {
  const [isBusy, setBusy] = useState(false);
  const [status, setStatus] = useState('');
  const outcome = usePublished(choices, isBusy);
  useEffect(() => {
    if (!outcome) return;
    const [file] = outcome.files ?? [];
    if (file) saveFile(file);
    const isHeavy = choices.form === 'page' && file?.size > PAGE_BYTES.advised;
    const advice = isHeavy ? ' A folder would open sooner for its readers.' : '';
    setStatus(
      file
        ? `Made ${file.name}, of ${fileSize(file.size)}.${advice}`
        : `It could not be made. ${outcome.error}`,
    );
    setBusy(false);
  }, [outcome]);
  const stem = fileStem();
  const isPage = choices.form === 'page';
  return (
    <>
      <p class="publish-action">
        <button type="button" class="button primary" onClick={() => setBusy(true)}>
          {isPage ? 'Download the page' : 'Download the folder'}
        </button>
        <span role="status">{isBusy ? 'Making it…' : status}</span>
      </p>
      <p class="quiet">
        To show it in another page, put {isPage ? `${stem}.html` : `the unpacked folder ${stem}`} beside that
        page and paste this:
      </p>
      <Code
        rows={3}
        code={iframeCode(
          isPage ? `${stem}.html` : `${stem}/${FOLDER_FILES.page}`,
          committed.value.title || defaultTitle(),
        )}
      />
    </>
  );
}

function Embedding({ choices }: { choices: PublishChoices }): JSX.Element {
  const { files, code, error } = usePublished(choices, true) ?? {};
  if (!files || !code) return <p role="status">{error ? `It could not be made. ${error}` : 'Making it…'}</p>;
  return (
    <>
      <p class="quiet">Put these files beside your page on its server, and paste the code into it:</p>
      <p class="embedded-files">
        {files.map((file) => (
          <button key={file.name} type="button" class="link" title="Download" onClick={() => saveFile(file)}>
            {file.name}
          </button>
        ))}
      </p>
      <Code rows={8} code={code} />
    </>
  );
}

function Code({ code, rows }: { code: string; rows: number }): JSX.Element {
  const [copied, setCopied] = useState<[code: string, isDone: boolean]>(['', false]);
  return (
    <>
      <textarea aria-label="Code to embed" readOnly rows={rows} value={code} />
      <p class="publish-action">
        <button
          type="button"
          class="button"
          onClick={async () => setCopied([code, await copy(code, 'the code')])}
        >
          Copy the code
        </button>
        <span role="status">
          {copied[0] === code && (copied[1] ? 'Copied.' : 'Select it above, and copy it.')}
        </span>
      </p>
    </>
  );
}
