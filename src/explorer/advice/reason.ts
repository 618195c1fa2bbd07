import type { ExplorerSettings, Topic } from '../settings/settings.js';

export interface Reason {
  topic: Topic;
  text: string;
  question?: { text: string; answers: { label: string; patch: Partial<ExplorerSettings> }[] };
}

export interface Advised {
  settings: ExplorerSettings;
  reasons: Reason[];
}
