/** This module draws the small parts of a scenario's form, which its groups and its tables share. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { inputMenuButton } from '../cell/input-menu';
import type { Outbox } from '../editor/outbox';
import type { FormAction, FormField, FormFieldMessage, FormFieldOption } from '../messages/generated';
import { messageText } from '../messages/message-text';
import { pathOf, type Path } from './paths';

/** This is what the parts of a form need from its element. */
export interface Form {
  readonly outbox: Outbox;
  /** This is the id of the part whose list of offers is unfolded, if there is one. */
  offering: string | null;
  act(field: FormField, action: FormAction, argument?: string): Promise<void>;
  open(path: Path, highlight?: boolean): Promise<void>;
  /** Returns why the text in a field was not saved, or ''. */
  refusal(field: FormField): string;
}

export const plainText = (text: string): string => text.replaceAll('`', '');

export function messagesOf(form: Form, field: FormField): FormFieldMessage[] {
  const refusal = form.refusal(field);
  return refusal ? [{ warning: false, text: refusal }] : field.messages;
}

export function drawMessages(messages: FormFieldMessage[]): unknown {
  return messages.length
    ? html`<div class="messages" role="status">
        ${messages.map(
          ({ warning, text }) =>
            html`<div class=${warning ? 'warning' : 'problem'}><div class="words">${messageText(text)}</div></div>`,
        )}
      </div>`
    : nothing;
}

/** Draws a list to choose from. A value that is not among the options is shown all the same. */
export function select(
  label: string,
  options: Pick<FormFieldOption, 'value' | 'label'>[],
  value: string,
  picked: (value: string) => void,
): unknown {
  const all = options.some((option) => option.value === value) ? options : [{ value, label: value }, ...options];
  return html`<select
    aria-label=${label}
    @change=${(event: Event) => picked((event.target as HTMLSelectElement).value)}
  >
    ${repeat(
      all,
      (option) => option.value,
      (option) =>
        html`<option value=${option.value} .selected=${live(option.value === value)}>${option.label}</option>`,
    )}
  </select>`;
}

function choice(form: Form, field: FormField, label: string): unknown {
  const { id, options, fallback, text } = field;
  const usual = options.find(({ value }) => value === fallback)?.label;
  const none = usual ? `default (${usual})` : options.length ? 'not chosen' : 'there is no such cell yet';
  return select(label, [{ value: '', label: none }, ...options], form.outbox.value(id) ?? text, (value) =>
    form.outbox.set(id, value),
  );
}

/** Draws a button for each word that a field takes in place of a number. */
function words(form: Form, { id, options, text }: FormField, label: string): unknown {
  return options.map(
    ({ value }) =>
      html`<button
        class="quiet word"
        aria-label="${label}: ${value}"
        aria-pressed=${value === text}
        @click=${() => form.outbox.set(id, value)}
      >
        ${value}
      </button>`,
  );
}

/** Draws the control of a single value. `label` is its full name, for screen readers. */
export function control(form: Form, field: FormField, label: string, unit = ''): unknown {
  const { id, text, fallback, present } = field;
  const messages = messagesOf(form, field);
  const path = pathOf(field);
  const explorable = field.control === 'NUMBER' && path.length > 0 && /^[-+.\d$]/.test(text || fallback);
  return html`<span
    class="control ${field.control === 'LINE' ? 'typed' : field.control.toLowerCase()}"
    data-id=${id}
    data-description=${plainText([field.unit, field.help, ...messages.map((message) => message.text)].join(' ').trim())}
    ?data-faulty=${messages.some(({ warning }) => !warning)}
    ?data-reference=${text.startsWith('$')}
    >${
      field.control === 'CHOICE'
        ? choice(form, field, label)
        : form.outbox.field({
            slot: id,
            saved: text,
            label,
            placeholder: fallback,
            multiline: field.control === 'CODE',
          })
    }${present ? html`<span class="present">now ${present}</span>` : nothing}${
      unit ? html`<span class="unit">${unit}</span>` : nothing
    }${explorable ? inputMenuButton(path, label) : nothing}${field.control === 'NUMBER' ? words(form, field, label) : nothing}</span
  >`;
}

export function tool(icon: string, label: string, pressed: () => unknown, disabled = false): unknown {
  return html`<button
    class="tool"
    data-icon=${icon}
    aria-label=${label}
    title=${label}
    ?disabled=${disabled}
    @click=${pressed}
  ></button>`;
}

/** Draws the button that unfolds the fields or columns that a part does not have yet. */
export function offerButton(form: Form, field: FormField, words: string, name: string): unknown {
  const open = form.offering === field.id;
  return field.offers.length
    ? html`<button
        class="quiet add"
        data-icon="plus"
        aria-label=${name ? `${words} to ${name}` : words}
        aria-expanded=${open}
        @click=${() => (form.offering = open ? null : field.id)}
      >
        ${words}
      </button>`
    : nothing;
}

export function offerList(form: Form, field: FormField): unknown {
  if (form.offering !== field.id || !field.offers.length) return nothing;
  const close = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    (event.currentTarget as HTMLElement).previousElementSibling?.querySelector<HTMLElement>('[aria-expanded]')?.focus();
    form.offering = null;
  };
  const add = (name: string): void => {
    form.offering = null;
    void form.act(field, 'ADD', name);
  };
  return html`<div class="offered" role="group" aria-label="What can be added" @keydown=${close}>
    ${field.offers.map(
      ({ value, label, help }) =>
        html`<button @click=${() => add(value)}><b>${label}</b> ${messageText(help)}</button>`,
    )}
  </div>`;
}

/** Draws a box whose text is handed over, and cleared, on Enter or when it loses the focus. */
export function entryBox(label: string, placeholder: string, entered: (text: string) => unknown): unknown {
  const enter = (event: Event): void => {
    const box = event.target as HTMLInputElement;
    const text = box.value;
    box.value = '';
    if (text.trim()) entered(text);
  };
  return html`<input type="text" class="new" aria-label=${label} placeholder=${placeholder} @change=${enter} />`;
}
