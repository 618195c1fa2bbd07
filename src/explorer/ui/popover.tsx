import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { IconButton } from './controls.js';
import { Icon, type IconName } from './icon.js';

const MARGIN = 8;

/** A button and what it opens. A click on anything in it marked `data-closes` shuts it. */
export function Popover(props: {
  /** Default: the icon and the label. */
  button?: ComponentChildren;
  icon?: IconName;
  label: string;
  class: string;
  children: ComponentChildren;
}): JSX.Element {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);

  const place = (): void => {
    if (!button.current || !panel.current) return;
    const { left, right, top, bottom } = button.current.getBoundingClientRect();
    const opensUp = top > innerHeight - bottom;
    const width = Math.min(300, innerWidth - 2 * MARGIN);
    const wanted = left + right > innerWidth ? right - width : left;
    Object.assign(panel.current.style, {
      width: `${width}px`,
      left: `${Math.max(MARGIN, Math.min(wanted, innerWidth - width - MARGIN))}px`,
      top: opensUp ? 'auto' : `${bottom + 6}px`,
      bottom: opensUp ? `${innerHeight - top + 6}px` : 'auto',
      maxHeight: `${(opensUp ? top : innerHeight - bottom) - 2 * MARGIN}px`,
    });
  };
  useEffect(() => {
    const close = (event: Event): void => {
      if ((event.target as Element).closest('[data-closes]')) panel.current?.hidePopover();
    };
    panel.current?.addEventListener('click', close);
  }, []);

  return (
    <>
      <button type="button" ref={button} class={props.class} aria-label={props.label} popovertarget={id}>
        {props.icon && <Icon name={props.icon} />}
        {props.button ?? <span>{props.label}</span>}
      </button>
      <div
        id={id}
        ref={panel}
        class="popover"
        popover="auto"
        onBeforeToggle={(event) => {
          place();
          setOpen(event.newState === 'open');
        }}
      >
        {isOpen && props.children}
      </div>
    </>
  );
}

export function MenuItem({
  label,
  about,
  onClick,
}: {
  label: string;
  about?: string;
  onClick(): void;
}): JSX.Element {
  return (
    <button type="button" class="menu-item" data-closes onClick={onClick}>
      <span>{label}</span>
      {about && <small>{about}</small>}
    </button>
  );
}

export function Dialog(props: { title: string; onClose(): void; children: ComponentChildren }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={props.title} onClose={props.onClose}>
      <div class="section-head">
        <h2>{props.title}</h2>
        <IconButton icon="close" label="Close" onClick={() => dialog.current?.close()} />
      </div>
      <div class="stack">{props.children}</div>
    </dialog>
  );
}
