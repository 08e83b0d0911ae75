/** This module draws the fields of a scenario's form, and the groups that they stand in. */
import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { FormField } from '../messages/generated';
import { messageText } from '../messages/message-text';
import {
  control,
  drawMessages,
  entryBox,
  messagesOf,
  offerButton,
  offerList,
  plainText,
  select,
  tool,
  type Form,
} from './controls';
import { pathOf } from './paths';
import { drawTable } from './table';

/** The outbox's slot for an entry's name is this, followed by the entry's id. */
export const NAME_SLOT = 'name:';

const isBlock = (field: FormField): boolean => ['GROUP', 'NAMED', 'TABLE'].includes(field.control);

const within = (outer: string, label: string): string => (outer && label ? `${outer}: ${label}` : outer || label);

function removeButton(form: Form, field: FormField, name: string): unknown {
  return field.removable ? tool('x', `Remove ${name}`, () => form.act(field, 'REMOVE')) : nothing;
}

function caption(form: Form, field: FormField, name: string): unknown {
  const { id, label, unit } = field;
  if (field.renamable) {
    return form.outbox.field({ slot: NAME_SLOT + id, saved: label, label: `Name of ${name}`, className: 'key' });
  }
  const focus = (event: Event): void =>
    (event.currentTarget as HTMLElement).nextElementSibling?.querySelector<HTMLElement>('input, select')?.focus();
  const showsUnit = unit && (field.control === 'VARIANT' || field.control === 'TUPLE');
  return html`<span class="caption" title=${pathOf(field).at(-1) ?? ''} @click=${focus}
    >${label}${showsUnit ? html` <span class="unit">(${unit})</span>` : nothing}</span
  >`;
}

/** Draws a few numbers side by side, each after its own short label. */
export function drawTuple(form: Form, tuple: FormField, name: string): unknown {
  return repeat(
    tuple.children,
    ({ id }) => id,
    (part) =>
      html`<span class="part" title=${plainText(part.help)}
        ><span>${part.label}</span>${control(form, part, within(name, part.label))}${removeButton(
          form,
          part,
          within(name, part.label),
        )}</span
      >`,
  );
}

/** Draws what stands on a field's own line. */
function inline(form: Form, field: FormField, name: string, unit: string): unknown {
  const [body] = field.children;
  if (field.control === 'VARIANT' && body) {
    const choose = (variant: string): void => void form.act(field, 'CHOOSE', variant);
    return html`${select(`Form of ${name}`, field.options, field.text, choose)}${inline(form, body, name, '')}`;
  }
  if (field.control === 'TUPLE') return drawTuple(form, field, name);
  return isBlock(field) ? nothing : control(form, field, name, unit);
}

/** Lists a field with the parts that share its line, whose messages therefore stand under that line. */
export function onItsLine(field: FormField): FormField[] {
  return isBlock(field) ? [field] : [field, ...field.children.flatMap(onItsLine)];
}

function drawField(form: Form, field: FormField, outer: string): unknown {
  const name = within(outer, field.label);
  const parts = onItsLine(field);
  const block = parts.find(isBlock);
  // A law's own help says what its only number is, where its other forms have labels for theirs.
  const law = field.control === 'VARIANT' && !parts[1]?.children.length ? parts[1]?.help : '';
  return html`<div class="entry" data-id=${field.id} ?data-block=${!!block}>
    <div class="line">
      ${caption(form, field, name)}
      <span class="value">${inline(form, field, name, field.unit)}</span>
      <span class="help">${messageText([field.help, law].join(' ').trim())}</span>
      ${removeButton(form, field, name)}
    </div>
    ${drawMessages(parts.flatMap((part) => messagesOf(form, part)))}
    ${block ? html`<div class="inner" role="group" aria-label=${name}>${drawBlock(form, block, name)}</div>` : nothing}
  </div>`;
}

/** Draws the inside of a group, of named entries or of a table. `name` is empty for the scenario as a whole. */
export function drawBlock(form: Form, block: FormField, name: string): unknown {
  if (block.control === 'TABLE') return drawTable(form, block, name);
  const add =
    block.control === 'NAMED'
      ? entryBox(`Add to ${name}`, 'Add a name…', (text) => form.act(block, 'ADD', text))
      : offerButton(form, block, name ? `Add a field to ${name.replace(/^.*: /, '')}` : 'Add a field', '');
  return html`${repeat(
    block.children,
    ({ id }) => id,
    (field) => drawField(form, field, name),
  )}
  ${add === nothing ? nothing : html`<div class="adding">${add}</div>`} ${offerList(form, block)}`;
}
