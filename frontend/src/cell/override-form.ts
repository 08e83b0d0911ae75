import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { Outbox, type Pending } from '../editor/outbox';
import type { OverrideFormBox, OverrideFormGroup, OverrideFormOption, OverrideFormRow } from '../messages/generated';
import { widget, Widget } from '../messages/widget';
import { fieldProblems, Refusals } from './field-problems';

/** This ends the path in the slot of a sweep's spacing. */
const SPACING = 'spacing';

const PROMPTS: Record<string, string> = { sweep: 'sweep an input…', set: 'set an input…', cases: 'change an input…' };

function slotOf(path: string[]): string {
  return JSON.stringify(path);
}

function isWithin(slot: string, path: string[]): boolean {
  const steps = JSON.parse(slot) as string[];
  return path.every((step, index) => steps[index] === step);
}

/** This element is the form for a cell's sweep, its own values and its cases. */
@widget('rb-overrides')
export class OverrideForm extends Widget<'rb-overrides'> {
  private readonly refusals = new Refusals();
  private readonly outbox = new Outbox(this, (slot, value) => this.send(slot, value));

  private async send(slot: string, value: Pending): Promise<boolean> {
    const path = JSON.parse(slot) as string[];
    const [field, key = '', part] = path;
    const answer =
      field === 'sweep' && part === SPACING
        ? this.$server.respace(key, value.text)
        : this.$server.change(path, value.text, value.base);
    return this.refusals.note(slot, value, await answer);
  }

  protected override approach(near: boolean): void {
    if (near && !this.seen) this.emit('use');
    super.approach(near);
  }

  private async add(path: string[]): Promise<void> {
    await this.outbox.flush();
    if (!(await this.$server.add(path))) return;
    await this.updateComplete;
    const fields = [...this.querySelectorAll<HTMLElement>('[data-slot]')].filter(({ dataset }) =>
      isWithin(dataset.slot ?? '[]', path),
    );
    (path.length === 1 ? fields.at(-1) : fields[0])?.focus();
  }

  private removeButton(path: string[]): unknown {
    const remove = async (): Promise<void> => {
      this.closest<HTMLElement>('.cell')?.focus({ preventScroll: true });
      await this.outbox.flush();
      this.emit('remove', { path });
    };
    const label = `Remove ${path.at(-1)} from ${path.slice(0, -1).join(' ')}`;
    return html`<button class="tool" data-icon="x" aria-label=${label} title="Remove" @click=${remove}></button>`;
  }

  private select(path: string[], options: OverrideFormOption[], saved: string): unknown {
    const slot = slotOf(path);
    const value = this.outbox.value(slot) ?? saved;
    const all = options.some((option) => option.value === value) ? options : [{ value, label: value }, ...options];
    return html`<select
      aria-label=${path.join(' ')}
      @change=${(event: Event) => this.outbox.set(slot, (event.target as HTMLSelectElement).value)}
    >
      ${all.map((option) => html`<option value=${option.value} .selected=${live(option.value === value)}>${option.label}</option>`)}
    </select>`;
  }

  private box({ path, caption, text, options }: OverrideFormBox): unknown {
    if (options.length)
      return this.select(
        path,
        options.map((value) => ({ value, label: value })),
        text,
      );
    const placeholder = path[0] === 'sweep' && !caption ? '1, 2, 4' : '';
    const field = this.outbox.field({ slot: slotOf(path), label: path.join(' '), saved: text, placeholder });
    return caption ? html`<span class="part"><span class="label">${caption}</span>${field}</span>` : field;
  }

  private row({ path, caption, spacing, spacings, boxes, problems }: OverrideFormRow): unknown {
    return html`<div class="override">
        <span class="key" title=${path.at(-1) ?? ''}>${caption}</span>
        ${repeat(
          boxes,
          (box) => box.caption,
          (box) => this.box(box),
        )}
        <span class="part">
          ${spacings.length > 1 ? this.select([...path, SPACING], spacings, spacing) : nothing}${this.removeButton(path)}
        </span>
      </div>
      ${fieldProblems([...this.refusals.of(this.outbox, (slot) => isWithin(slot, path)), ...problems])}`;
  }

  private offers({ path, offers }: OverrideFormGroup): unknown {
    const pick = (event: Event): void => {
      const select = event.target as HTMLSelectElement;
      void this.add([...path, select.value]);
      select.selectedIndex = 0;
    };
    return html`<select
      class="offers"
      aria-label="Add to ${path.join(' ')}"
      ?disabled=${!offers.length}
      @change=${pick}
    >
      <option value="">${PROMPTS[path[0] ?? '']}</option>
      ${offers.map(({ value, label }) => html`<option value=${value}>${label}</option>`)}
    </select>`;
  }

  private heading({ path }: OverrideFormGroup): unknown {
    const [field, name] = path;
    if (name === undefined) return html`<span class="label">${field}</span>`;
    return html`<span class="part">
      <span class="label">case</span>
      ${this.outbox.field({ slot: slotOf(path), label: `Name of case ${name}`, saved: name, className: 'name' })}
      ${this.removeButton(path)}
    </span>`;
  }

  private group(group: OverrideFormGroup): unknown {
    const { path, rows, problems } = group;
    const refusals = this.refusals.of(this.outbox, (slot) => slot === slotOf(path));
    return html`<div class="group ${path[0]}" role="group" aria-label=${path.join(' ')}>
      ${this.heading(group)} ${fieldProblems([...refusals, ...problems])}
      ${repeat(
        rows,
        (row) => slotOf(row.path),
        (row) => this.row(row),
      )}
      ${this.offers(group)}
    </div>`;
  }

  /** What has no entries yet is only a list or a button, in one row at the end. */
  private starter(group: OverrideFormGroup): unknown {
    const start =
      group.path[0] === 'cases'
        ? html`<button class="offers" data-icon="plus" @click=${() => this.add(group.path)}>Add a case</button>`
        : this.offers(group);
    return html`${start}${fieldProblems(group.problems)}`;
  }

  protected draw(groups: OverrideFormGroup[]): unknown {
    const started = groups.filter(({ path, rows }) => path.length > 1 || rows.length);
    return html`${repeat(
        started,
        ({ path }) => slotOf(path),
        (group) => this.group(group),
      )}
      <div class="starters">
        ${groups.filter((group) => !started.includes(group)).map((group) => this.starter(group))}
      </div>`;
  }
}
