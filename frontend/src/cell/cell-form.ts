import { html } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { CellFormControl } from '../messages/generated';
import { Outbox, type Pending } from '../editor/outbox';
import { widget, Widget } from '../messages/widget';

const HINTS: Record<string, string> = {
  sweep: '1, 2, 4   or   from: 1, to: 8, step: 1',
  cases: 'field: value, field: value',
};

function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** Names a field in the outbox, or one entry of it. The slot of a list holds JSON. */
function slotOf({ name, kind }: CellFormControl, key = ''): string {
  return JSON.stringify([name, key, kind === 'MANY']);
}

function readSlot(slot: string): [name: string, key: string, isList: boolean] {
  return JSON.parse(slot) as [string, string, boolean];
}

/** This element shows the fields of a solve or chart cell as a form. */
@widget('rb-form')
export class CellForm extends Widget<'rb-form'> {
  @state() private expanded = false;

  /** This entry has its key but no value yet, and so is not in the cell. */
  @state() private draft?: { field: string; key: string };

  private readonly outbox = new Outbox(this, (slot, value) => this.send(slot, value));

  private async send(slot: string, { text, base }: Pending): Promise<boolean> {
    const [name, key, isList] = readSlot(slot);
    const saved = await this.$server.change(name, key, isList ? (JSON.parse(text) as string[]) : [text], base);
    if (saved && this.draft?.field === name && this.draft.key === key) this.draft = undefined;
    return saved;
  }

  /** Returns the keys of a field's entries that are not saved yet; '' stands for the field as a whole. */
  private unsaved({ name }: CellFormControl): string[] {
    return this.outbox.slots.map(readSlot).flatMap(([field, key]) => (field === name ? [key] : []));
  }

  private text(control: CellFormControl, key: string, saved: string, placeholder: string): unknown {
    const label = `${control.name} ${key}`.trim();
    const multiline = control.kind === 'CODE';
    return this.outbox.field({ slot: slotOf(control, key), label, saved, placeholder, multiline });
  }

  private select(
    label: string,
    options: string[],
    value: string,
    none: string | null,
    changed: (option: string) => void,
  ): unknown {
    const all = value && !options.includes(value) ? [value, ...options] : options;
    return html`<select aria-label=${label} @change=${(event: Event) => changed(valueOf(event))}>
      ${none === null ? '' : html`<option value="" .selected=${live(!value)}>${none}</option>`}
      ${repeat(
        all,
        (option) => option,
        (option) => html`<option value=${option} .selected=${live(option === value)}>${option}</option>`,
      )}
    </select>`;
  }

  private many(control: CellFormControl): unknown {
    const { name } = control;
    const unsaved = this.outbox.value(slotOf(control));
    const values = unsaved ? (JSON.parse(unsaved) as string[]) : control.values;
    const toggle = (option: string): void => {
      const toggled = values.includes(option) ? values.filter((value) => value !== option) : [...values, option];
      this.outbox.set(slotOf(control), JSON.stringify(toggled));
    };
    return html`<details class="many">
      <summary aria-label="${name}: ${values.join(', ') || 'none'}">${values.join(', ') || 'none'}</summary>
      <div role="group" tabindex="-1" aria-label=${name}>
        ${[...new Set([...control.options, ...values])].map(
          (option) =>
            html`<label
              ><input
                type="checkbox"
                .checked=${live(values.includes(option))}
                @change=${() => toggle(option)}
              />${option}</label
            >`,
        )}
      </div>
    </details>`;
  }

  private entries(control: CellFormControl): unknown {
    const { name, options, values } = control;
    const saved = values.filter((_, index) => index % 2 === 0);
    const keys = [
      ...new Set([...saved, ...this.unsaved(control), ...(this.draft?.field === name ? [this.draft.key] : [])]),
    ];
    const start = async (key: string): Promise<void> => {
      this.draft = { field: name, key };
      await this.updateComplete;
      this.querySelector<HTMLElement>(`[data-field=${name}] .entry:last-of-type input`)?.focus();
    };
    const row = (key: string): unknown =>
      html`<p class="entry">
        <code>${key}</code>
        ${this.text(control, key, saved.includes(key) ? (values[2 * saved.indexOf(key) + 1] ?? '') : '', HINTS[name] ?? 'value')}
        <button
          class="tool"
          data-icon="x"
          aria-label="Remove ${key} from ${name}"
          @click=${() => this.outbox.set(slotOf(control, key), '')}
        ></button>
      </p>`;
    const free = options.filter((option) => !keys.includes(option));
    const named = (event: Event): void => {
      if (valueOf(event).trim()) void start(valueOf(event).trim());
      (event.target as HTMLInputElement).value = '';
    };
    return html`${repeat(keys, (key) => key, row)}
    ${options.length ? this.select(`Add to ${name}`, free, '', 'add…', (key) => void start(key)) : html`<input type="text" class="new" aria-label="Add to ${name}" placeholder="add a name…" @change=${named} />`}`;
  }

  private control(control: CellFormControl): unknown {
    const { name, values, fallback } = control;
    switch (control.kind) {
      case 'ONE': {
        const none =
          fallback || (control.required && values[0])
            ? null
            : control.required
              ? 'choose…'
              : name === 'overlay'
                ? 'none'
                : 'auto';
        const value = this.outbox.value(slotOf(control)) ?? values[0] ?? fallback;
        return this.select(name, control.options, value, none, (option) => this.outbox.set(slotOf(control), option));
      }
      case 'MANY':
        return this.many(control);
      case 'ENTRIES':
        return this.entries(control);
      default:
        return this.text(control, '', values[0] ?? '', fallback || control.example);
    }
  }

  protected draw(controls: CellFormControl[]): unknown {
    if (!this.seen && !this.outbox.slots.length) return html`<div style="height: 54px"></div>`;
    const isChart = controls.some(({ name }) => name === 'x');
    const shown = controls.filter(
      (control) =>
        this.expanded || control.prominent || (control.values.length && !isChart) || this.unsaved(control).length,
    );
    return html`${repeat(
      shown,
      (control) => control.name,
      (control) =>
        html`<div class="field ${control.kind.toLowerCase()}" data-field=${control.name}>
          <span class="label" title=${control.help.replaceAll('`', '')}>${control.name}</span>${this.control(control)}
        </div>`,
    )}
    ${
      shown.length < controls.length || this.expanded
        ? html`<button
            class="quiet more"
            aria-expanded=${this.expanded}
            @click=${() => (this.expanded = !this.expanded)}
          >
            ${this.expanded ? 'Less' : 'More'}
          </button>`
        : ''
    }`;
  }
}

/** Closes open lists, but never during a press: Chromium's tab crashes if a list closes between the press on a label and its click. */
function closeLists(event: Event): void {
  for (const list of document.querySelectorAll<HTMLDetailsElement>('details.many[open]')) {
    if (!event.composedPath().includes(list)) list.open = false;
  }
}

document.addEventListener('click', closeLists);
document.addEventListener('keyup', closeLists);
