import { html } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { Widget } from './widget';

interface Control {
  name: string;
  kind: 'ONE' | 'MANY' | 'ENTRIES' | 'TEXT' | 'CODE' | 'YAML';
  help: string;
  fallback: string;
  required: boolean;
  prominent: boolean;
  options: string[];
  values: string[];
  written: string;
}

const HINTS: Record<string, string> = {
  sweep: '1, 2, 4   or   from: 1, to: 8, step: 1',
  cases: 'field: value, field: value',
};

function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

/** A solve or chart cell's fields as controls. */
@customElement('rb-form')
export class Form extends Widget<Control[]> {
  @state() private expanded = false;

  /** An entry that has its key but no value yet, and so is not in the cell. */
  @state() private draft?: { field: string; key: string };

  /** The field as it was written when typing in it began, so that the server can tell if it has changed since. */
  private base?: string;

  private send(control: Control, values: string[]): void {
    this.emit('field', { name: control.name, values, base: this.base ?? control.written });
    this.base = undefined;
  }

  private text(control: Control, label: string, value: string, hint: string, changed: (text: string) => void): unknown {
    const begin = (): unknown => (this.base ??= control.written);
    const end = (): unknown => (this.base = undefined);
    const change = (event: Event): void => changed(valueOf(event));
    return control.kind === 'CODE'
      ? html`<textarea
          spellcheck="false"
          aria-label=${label}
          .value=${value}
          @input=${begin}
          @blur=${end}
          @change=${change}
        ></textarea>`
      : html`<input
          type="text"
          spellcheck="false"
          aria-label=${label}
          placeholder=${hint}
          .value=${value}
          @input=${begin}
          @blur=${end}
          @change=${change}
        />`;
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

  private many(control: Control): unknown {
    const { name, values } = control;
    const toggle = (option: string): void =>
      this.send(control, values.includes(option) ? values.filter((value) => value !== option) : [...values, option]);
    return html`<details class="many">
      <summary aria-label="${name}: ${values.join(', ') || 'none'}">${values.join(', ') || 'none'}</summary>
      <div role="group" aria-label=${name}>
        ${[...new Set([...control.options, ...values])].map(
          (option) =>
            html`<label
              ><input
                type="checkbox"
                .checked=${values.includes(option)}
                @change=${() => toggle(option)}
              />${option}</label
            >`,
        )}
      </div>
    </details>`;
  }

  private entries(control: Control): unknown {
    const { name, options, values } = control;
    const keys = values.filter((_, index) => index % 2 === 0);
    const drafted = this.draft?.field === name && !keys.includes(this.draft.key) ? [this.draft.key] : [];
    const put = (index: number, entry: string[]): void => {
      if (!entry.length) this.draft = undefined;
      if (entry.length || index < keys.length) this.send(control, values.toSpliced(2 * index, 2, ...entry));
    };
    const start = async (key: string): Promise<void> => {
      this.draft = { field: name, key };
      await this.updateComplete;
      this.querySelector<HTMLElement>(`[data-field=${name}] .entry:last-of-type input`)?.focus();
    };
    const row = (key: string, index: number): unknown =>
      html`<p class="entry">
        <code>${key}</code>
        ${this.text(control, `${name} ${key}`, values[2 * index + 1] ?? '', HINTS[name] ?? 'value', (text) => {
          this.draft = undefined;
          put(index, text.trim() ? [key, text] : []);
          if (index === keys.length && text.trim()) this.draft = { field: name, key };
        })}
        <button
          class="tool"
          data-icon="x"
          aria-label="Remove ${key} from ${name}"
          @click=${() => put(index, [])}
        ></button>
      </p>`;
    const free = options.filter((option) => ![...keys, ...drafted].includes(option));
    const named = (event: Event): void => {
      if (valueOf(event).trim()) void start(valueOf(event).trim());
      (event.target as HTMLInputElement).value = '';
    };
    return html`${repeat([...keys, ...drafted], (key) => key, row)}
    ${options.length ? this.select(`Add to ${name}`, free, '', 'add…', (key) => void start(key)) : html`<input type="text" class="new" aria-label="Add to ${name}" placeholder="add a name…" @change=${named} />`}`;
  }

  private control(control: Control): unknown {
    const { name, values, fallback } = control;
    const send = (value: string): void => this.send(control, [value]);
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
        return this.select(name, control.options, values[0] ?? fallback, none, send);
      }
      case 'MANY':
        return this.many(control);
      case 'ENTRIES':
        return this.entries(control);
      default:
        return this.text(control, name, values[0] ?? '', fallback, send);
    }
  }

  protected draw(controls: Control[]): unknown {
    if (!this.seen) return html`<div style="height: 54px"></div>`;
    const isChart = controls.some(({ name }) => name === 'x');
    const shown = controls.filter(
      (control) => this.expanded || control.prominent || (control.values.length && !isChart),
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

function closeLists(event: Event): void {
  for (const list of document.querySelectorAll<HTMLDetailsElement>('details.many[open]')) {
    list.open = list.contains(event.target as Node);
  }
}

document.addEventListener('pointerdown', closeLists);
document.addEventListener('focusin', closeLists);
