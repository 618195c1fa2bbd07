import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { notice } from '../data/notices.js';
import { IconButton } from '../ui/controls.js';
import { MenuItem } from '../ui/popover.js';
import { forget, openKept, recent, refreshRecent } from './recent.js';
import './recent.css';

const moment = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

export function RecentList(): JSX.Element | null {
  // Another tab may have changed it.
  useEffect(() => void refreshRecent(), []);
  if (recent.value.length === 0) return null;
  return (
    <>
      <p class="menu-title">Recent work, kept in this browser</p>
      {recent.value.map((kept) => (
        <div key={kept.id} class="recent">
          <MenuItem
            label={kept.title}
            about={moment.format(kept.time)}
            onClick={() => {
              notice.value = null;
              void openKept(kept);
            }}
          />
          <IconButton icon="close" label={`Delete ${kept.title}`} onClick={() => forget(kept)} />
        </div>
      ))}
    </>
  );
}
