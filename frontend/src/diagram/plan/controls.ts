import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { DiagramPosition as Point } from '../../messages/generated';
import type { MapEditing } from '../map/editing';
import type { MapTool } from '../map/tools';
import { distance } from '../map/view';
import type { Backdrop, LaidPlan } from './backdrop';
import { placeOf } from './placement';
import type { PlanEditor } from './plan-editor';
import './scale-form';
import { MovingTool, ScalingTool } from './tools';

const tenths = (metres: number): number => Math.round(metres * 10) / 10 + 0;

/** This class draws the buttons for the plot plan under an editor's map, and the form that ends its scaling. */
export class PlanControls {
  /** This is true from the time that a file is asked for until its plan has come. */
  private uploading = false;

  constructor(
    private readonly map: HTMLElement,
    private readonly editing: MapEditing,
    private readonly backdrop: Backdrop,
  ) {}

  private get editor(): PlanEditor | undefined {
    return this.map.closest('.scenario')?.querySelector<PlanEditor>('rb-plan-editor') ?? undefined;
  }

  /** This is how far the plan is being dragged. */
  get step(): Point | undefined {
    const { tool, cursor } = this.editing;
    return tool instanceof MovingTool ? tool.stepTo(cursor) : undefined;
  }

  /** The server's own button stands outside the map, and is not shown. */
  private upload(): void {
    this.uploading = true;
    this.editor?.parentElement?.querySelector<HTMLElement>(':scope > rb-upload input')?.click();
  }

  private readonly askForDistance = (): void => {
    this.editing.surface.requestUpdate();
    requestAnimationFrame(() => this.map.querySelector<HTMLInputElement>('.plan-scale input')?.select());
  };

  private readonly move = async (step: Point): Promise<void> => {
    const { backdrop, editing } = this;
    const from = backdrop.plan?.place;
    editing.use();
    if (!from) return;
    backdrop.movedTo = { x: tenths(from.x + step.x), y: tenths(from.y + step.y) };
    await this.editor?.send('shift', backdrop.movedTo);
    backdrop.movedTo = undefined;
    editing.surface.requestUpdate();
  };

  private async scale(from: Point, to: Point, metres: number, place: Point): Promise<void> {
    this.editing.use();
    await this.editor?.send('scale', { from, to, distance: metres, place });
    this.editing.surface.camera.fit();
    this.editing.surface.requestUpdate();
  }

  private drawForm({ pixels: [from, to], plan }: ScalingTool): unknown {
    if (!from || !to) return nothing;
    const first = placeOf(plan, from);
    const apart = plan.scaled ? tenths(distance(from, to) * plan.metresPerPixel) : '';
    return keyed(
      to,
      html`<rb-plan-scale
        .offered=${{ distance: apart, x: tenths(first.x), y: tenths(first.y) }}
        .accept=${(metres: number, place: Point) => this.scale(from, to, metres, place)}
        @keydown=${({ key }: KeyboardEvent) => key === 'Escape' && this.editing.use()}
      ></rb-plan-scale>`,
    );
  }

  private drawTool(icon: string, words: string, tool: MapTool | undefined): unknown {
    const { editing } = this;
    const pressed = tool !== undefined && editing.tool?.name === tool.name;
    const use = ({ detail }: MouseEvent): void => {
      editing.use(pressed ? undefined : tool);
      // A button that was pressed with a key counts no clicks.
      editing.byKeys = detail === 0;
      if (editing.byKeys) editing.cursor = editing.surface.camera.view.centre;
    };
    return html`<button data-icon=${icon} aria-pressed=${pressed} ?disabled=${!tool} @click=${use}>${words}</button>`;
  }

  /** A tool's points mean nothing once its plan has been undone, replaced or moved. */
  private isOutdated(plan: LaidPlan | undefined): boolean {
    const { tool } = this.editing;
    if (tool instanceof ScalingTool) return JSON.stringify(tool.plan) !== JSON.stringify(plan);
    return tool instanceof MovingTool && !plan?.scaled;
  }

  /** Takes note of a new map. A plan that has just been uploaded is scaled next. */
  follow(): void {
    const { plan } = this.backdrop;
    if (this.isOutdated(plan)) this.editing.tool = undefined;
    if (plan && !plan.scaled && this.uploading) this.editing.use(new ScalingTool(plan, this.askForDistance));
    this.uploading &&= !plan;
  }

  draw(): unknown {
    const { editing } = this;
    const { plan } = this.backdrop;
    if (!editing.surface.host) return nothing;
    if (!editing.surface.map.plan)
      return html`<div class="plan-tools">
        <button data-icon="upload" @click=${() => this.upload()}>Upload a plot plan</button>
      </div>`;
    return html`<div class="plan-tools" role="group" aria-label="Plot plan">
      ${editing.tool instanceof ScalingTool ? this.drawForm(editing.tool) : nothing}
      ${this.drawTool('ruler', 'Scale the plan', plan && new ScalingTool(plan, this.askForDistance))}
      ${this.drawTool('move', 'Move the plan', plan?.scaled ? new MovingTool(editing, this.move) : undefined)}
      <button data-icon="trash" @click=${() => this.editor?.send('remove')}>Remove the plan</button>
    </div>`;
  }
}
