/** The element's shadow tree: the frame that holds the map, and what is said while there is none to see. */
import { isSame } from '../base/plain.js';
import { proportions } from '../map/proportions.js';
import { element, PANEL, setLanguage } from '../overlay/dom.js';
import { type LanguageOptions, loadWords, wordsOf } from '../style/words.js';

const STYLE = `
:host{display:block;position:relative;box-sizing:border-box;width:100%;height:100%;min-height:0;overflow:clip;break-inside:avoid}
:host([hidden]),[hidden]{display:none!important}
[part=frame],slot{display:block;position:absolute;inset:0;overflow:hidden;border-radius:inherit}
:host([state=error]) [part=frame]{opacity:.35}
.amalgamap-status{${PANEL};inset:0;margin:auto;width:fit-content;height:fit-content;max-width:min(32em,90%);max-height:90%;overflow:auto;padding:10px 14px}
[part~=loading]{pointer-events:none;animation:appear .2s step-end}
[part~=loading].patient{animation-duration:1.5s}
[part~=error]{border-inline-start:4px solid var(--amalgamap-error,#c62828)}
progress{display:block;accent-color:var(--amalgamap-accent,#cc4c02)}
@keyframes appear{from{opacity:0}}
@media print{[part~=loading]{display:none}}`;

export class Shell {
  readonly frame = element('div', 'frame', '');
  private readonly fallback = element('slot', null, '');
  private readonly progress = element('progress', 'progress', '');
  private readonly loading = status('loading', 'status');
  private readonly error = status('error', 'alert');
  private readonly notice = status('notice', 'status');
  private language: LanguageOptions | null = null;
  private words = wordsOf({});
  private reason: string | null = null;

  constructor(private readonly root: ShadowRoot) {
    this.frame.setAttribute('role', 'figure');
    this.fallback.hidden = true;
    root.append(this.frame, this.fallback, this.loading, this.error, this.notice, proportions());
  }

  /** A content security policy allows a constructed sheet, which belongs to one document. */
  style(): void {
    const view = this.root.ownerDocument.defaultView;
    if (!view || this.root.adoptedStyleSheets.length > 0) return;
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(STYLE);
    this.root.adoptedStyleSheets = [sheet];
  }

  /** Until a language's words have come, nothing is said, so that a reader hears no English first. */
  async speak(language: LanguageOptions): Promise<void> {
    if (this.language && isSame(this.language, language)) return;
    this.language = language;
    // The map meets the same fault, and reports it.
    const usable = await loadWords(language).then(
      () => language,
      () => ({}),
    );
    if (this.language !== language) return;
    this.words = wordsOf(usable);
    const { say, lang } = this.words;
    this.loading.replaceChildren(say('loading'), this.progress);
    this.progress.ariaLabel = say('progress');
    this.notice.textContent = say('graphicsLost');
    for (const box of [this.loading, this.notice, this.error]) setLanguage(box, lang);
    this.tellFailure();
  }

  describe(text: string | undefined): void {
    this.frame.ariaLabel = text ?? null;
  }

  /** A new table is given longer before it is spoken of, or a map under a feed would blink. */
  showLoading(fraction: number | null, isTableOnly: boolean): void {
    // Asking for the layout lets the browser see that it was hidden, and start its wait anew.
    if (this.loading.hidden) void this.loading.offsetWidth;
    this.settle(null, true);
    this.loading.classList.toggle('patient', isTableOnly);
    this.loading.hidden = false;
    this.frame.ariaBusy = 'true';
    this.progress.value = fraction ?? 0;
  }

  /** The element's children stand in for a map that has failed. */
  settle(message: string | null, hasMap: boolean): void {
    this.loading.hidden = true;
    this.frame.ariaBusy = null;
    this.error.hidden = message === null;
    this.reason = message;
    this.tellFailure();
    this.fallback.hidden = hasMap || message === null;
    if (!hasMap) this.showLost(false);
  }

  showLost(isLost: boolean): void {
    this.notice.hidden = !isLost;
  }

  private tellFailure(): void {
    const { reason } = this;
    this.error.textContent = reason && this.words.say('failed', { reason });
  }
}

function status(part: string, role: string): HTMLElement {
  const box = element('div', 'status', '');
  box.part.add(part);
  box.setAttribute('role', role);
  box.hidden = true;
  return box;
}
