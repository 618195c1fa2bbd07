import type { JSX } from 'preact';
import { change, committed } from '../settings/store.js';
import { TextField } from '../ui/controls.js';
import { defaultTitle } from './actions.js';

export function CaptionFields(): JSX.Element {
  const { title, credit } = committed.value;
  return (
    <>
      <TextField
        label="Title"
        value={title}
        placeholder={defaultTitle()}
        onChange={(text) => change({ title: text })}
      />
      <TextField
        label="Credit"
        value={credit}
        placeholder="Where the data is from"
        onChange={(text) => change({ credit: text })}
      />
    </>
  );
}
