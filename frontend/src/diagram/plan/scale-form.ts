import { html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { DiagramPosition as Point } from '../../messages/generated';
import { PlainElement } from '../../messages/widget';
import { readLength, type Length } from './lengths';

const LABELS = { distance: 'Distance', x: 'Point 1 is at X', y: 'and Y' };
const NAMES = ['distance', 'x', 'y'] as const;
const LEAST_DISTANCE = 0.01;

type Name = (typeof NAMES)[number];

/** This element asks for the lengths that scale a plot plan, and shows what each comes to in metres. */
@customElement('rb-plan-scale')
export class ScaleForm extends PlainElement {
  /** The fields start with these metres. */
  @property({ attribute: false }) offered!: Record<Name, number | ''>;
  @property({ attribute: false }) accept!: (distance: number, place: Point) => unknown;

  @state() private typed: Partial<Record<Name, string>> = {};
  /** This field kept the form from being sent. */
  @state() private refused?: Name;

  private read(name: Name): Length {
    const length = readLength(this.typed[name] ?? String(this.offered[name]));
    const isTooShort = name === 'distance' && 'metres' in length && length.metres < LEAST_DISTANCE;
    return isTooShort ? { fault: `the points must be at least ${LEAST_DISTANCE} m apart.` } : length;
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    const [distance, x, y] = [this.read('distance'), this.read('x'), this.read('y')];
    this.refused = NAMES.find((name) => 'fault' in this.read(name));
    if ('metres' in distance && 'metres' in x && 'metres' in y)
      this.accept(distance.metres, { x: x.metres, y: y.metres });
    else this.querySelector<HTMLInputElement>(`[name=${this.refused}]`)?.focus();
  }

  private drawField(name: Name): unknown {
    const length = this.read(name);
    const unit = 'fault' in length ? (this.typed[name] ? '' : 'm') : length.hasUnit ? `= ${length.metres} m` : 'm';
    const keep = ({ target }: Event): void => {
      this.typed = { ...this.typed, [name]: (target as HTMLInputElement).value };
    };
    return html`<label>
      ${LABELS[name]}
      <input
        name=${name}
        value=${this.offered[name]}
        autocomplete="off"
        aria-invalid=${name === this.refused && 'fault' in length}
        @input=${keep}
      />
      <span class="metres">${unit}</span>
    </label>`;
  }

  private drawFault(name: Name): unknown {
    const length = this.read(name);
    return 'fault' in length
      ? html`<p role="alert">${name === 'distance' ? LABELS[name] : name.toUpperCase()}: ${length.fault}</p>`
      : nothing;
  }

  protected override render(): unknown {
    return html`<form
      class="plan-scale"
      aria-label="The plan's scale"
      @submit=${(event: SubmitEvent) => this.submit(event)}
    >
      ${NAMES.map((name) => this.drawField(name))}
      <button class="primary">Set the scale</button>
      ${this.refused ? this.drawFault(this.refused) : nothing}
      <p>A number alone is in metres. With a unit it is converted: 1250 ft, 41' 6", 90 yd, 38000 mm, 0.4 km.</p>
    </form>`;
  }
}
