import { html, nothing } from 'lit';
import type { ParameterControlsRefusal, ParameterEditsControl, ParameterEditsSettings } from '../messages/generated';
import { fieldProblems } from './field-problems';

/** This is a parameter's form while it is open. `name` is the parameter's saved name, which is empty for a new one. */
export interface ParameterDraft {
  name: string;
  settings: ParameterEditsSettings;
  refusal?: ParameterControlsRefusal;
}

export interface ParameterFormActions {
  change(draft: ParameterDraft): void;
  save(): void;
  remove(): void;
  close(): void;
}

type TextSetting = Exclude<keyof ParameterEditsSettings, 'control'>;

const CONTROLS: Record<ParameterEditsControl, [words: string, fields: TextSetting[]]> = {
  SLIDER: ['slider', ['value', 'min', 'max', 'step']],
  LOG_SLIDER: ['slider on a log scale', ['value', 'min', 'max', 'step']],
  CHOICE: ['list of options', ['options']],
  FIELD: ['field', ['value']],
};

const CAPTIONS: Record<TextSetting, [caption: string, placeholder: string]> = {
  name: ['Name', ''],
  label: ['Label', 'same as the name'],
  value: ['Value', ''],
  min: ['From', ''],
  max: ['To', ''],
  step: ['Step', 'any'],
  options: ['Options', '1, 2, 4'],
};

/** Draws the form for a parameter's name, label and control. It is saved as a whole, as its fields depend on each other. */
export function parameterForm(draft: ParameterDraft, actions: ParameterFormActions): unknown {
  const { name, settings, refusal } = draft;
  const set = (key: keyof ParameterEditsSettings, event: Event): void =>
    actions.change({ name, settings: { ...settings, [key]: (event.target as HTMLInputElement).value } });
  const field = (key: TextSetting): unknown =>
    html`<label class=${key}
      ><span class="label">${CAPTIONS[key][0]}</span
      ><input
        type="text"
        name=${key}
        autocomplete="off"
        spellcheck="false"
        aria-invalid=${refusal?.field === key}
        placeholder=${CAPTIONS[key][1]}
        .value=${settings[key]}
        @input=${(event: Event) => set(key, event)}
    /></label>`;
  const submit = (event: Event): void => {
    event.preventDefault();
    actions.save();
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    actions.close();
  };
  const naming = refusal?.field === 'name';
  return html`<form
    class="parameter-form"
    aria-label=${name ? `Settings of ${name}` : 'New parameter'}
    @submit=${submit}
    @keydown=${press}
  >
    <div>
      ${field('name')}${field('label')}
      <label
        ><span class="label">Control</span
        ><select aria-label="Control" @change=${(event: Event) => set('control', event)}>
          ${Object.entries(CONTROLS).map(
            ([control, [words]]) =>
              html`<option value=${control} .selected=${control === settings.control}>${words}</option>`,
          )}
        </select></label
      >
    </div>
    ${naming ? fieldProblems([refusal.message]) : nothing}
    <div>${CONTROLS[settings.control][1].map(field)}</div>
    ${refusal && !naming ? fieldProblems([refusal.message]) : nothing}
    <div>
      <button class="primary">Save</button>
      <button type="button" @click=${() => actions.close()}>Cancel</button>
      ${name ? html`<button type="button" class="quiet" data-icon="trash" @click=${() => actions.remove()}>Remove</button>` : nothing}
    </div>
  </form>`;
}
