/** A map's words and numbers, under the options `locale` and `messages`. */
import { onDemand } from '../base/on-demand.js';
import { badOption } from '../base/options.js';
import { ENGLISH, type Language, type MessageName } from './languages/en.js';

/** Text, in which `{name}` stands for a value. A function gets the same values, already written, and can choose a plural. */
export type Message = string | ((values: Record<string, string>) => string);

export type Messages = { [Name in MessageName]?: Message | undefined };

export interface LanguageOptions {
  /** A language tag, such as `'de-CH'`, for words, numbers and dates. Default: English words, and the reader's numbers. */
  locale?: string | null;
  /** Your own words, in place of the locale's. */
  messages?: Messages | null;
}

export interface Words {
  /** For numbers and dates. Undefined is the reader's. */
  locale: string | undefined;
  /** For a `lang` attribute. Empty where the words are not known to be in the locale's language. */
  lang: string;
  say(name: MessageName, values?: Record<string, string>): string;
  number(value: number, format?: Intl.NumberFormatOptions): string;
}

const LANGUAGES: Record<string, () => Promise<{ default: Language }>> = {
  de: () => import('./languages/de.js'),
  es: () => import('./languages/es.js'),
  fr: () => import('./languages/fr.js'),
  ja: () => import('./languages/ja.js'),
};
const loaded = new Map<string, Language>([['en', ENGLISH]]);

const languageOf = (locale: string): string => locale.toLowerCase().split('-')[0];

/** Checks the two options, and fetches the locale's words if they are not here yet. */
export async function loadWords({ locale, messages }: LanguageOptions): Promise<void> {
  if (typeof (messages ?? {}) !== 'object' || Array.isArray(messages))
    throw badOption('messages', "an object such as { noData: 'Unknown' }", messages);
  for (const [name, message] of Object.entries(messages ?? {})) {
    if (!['string', 'function'].includes(typeof (message ?? '')))
      throw badOption(`messages.${name}`, 'text or a function', message);
  }
  if (locale === undefined || locale === null) return;
  let language: string;
  try {
    language = languageOf(locale);
    Intl.getCanonicalLocales(locale);
  } catch {
    throw badOption('locale', "a language tag such as 'de' or 'fr-CA'", locale);
  }
  if (loaded.has(language) || !Object.hasOwn(LANGUAGES, language)) return;
  loaded.set(language, (await onDemand(LANGUAGES[language](), 'holds the words of a language')).default);
}

/** Until `loadWords` has resolved, the words are English. `numberLocale` wins for numbers and dates. */
export function wordsOf({ locale, messages }: LanguageOptions, numberLocale?: string): Words {
  const language = locale ? loaded.get(languageOf(locale)) : undefined;
  const numbers = numberLocale ?? locale ?? undefined;
  return {
    locale: numbers,
    lang: locale && (language || messages) ? locale : '',
    say(name, values = {}) {
      const message = messages?.[name] ?? (language ?? ENGLISH)[name];
      if (typeof message === 'function') return String(message(values));
      return message.replace(/\{(\w+)\}/g, (whole, key) =>
        Object.hasOwn(values, key) ? values[key] : whole,
      );
    },
    number: (value, format) => value.toLocaleString(numbers, format),
  };
}
