import { html } from 'lit';
import { query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { UploadButtonData } from '../messages/generated';
import { widget, Widget } from '../messages/widget';

/** This button posts the bytes of the chosen files as they are, and the server works out their encoding. */
@widget('rb-upload')
export class UploadButton extends Widget<'rb-upload'> {
  @query('input') private input!: HTMLInputElement;
  @state() private failed = false;

  /** This sheet is on its way, until the server has taken or refused it. */
  @state() private asked?: string;

  /** The file whose sheets are listed is kept, to be posted again for another sheet. */
  @state() private workbook?: File;

  private async pick(): Promise<void> {
    const files = [...(this.input.files ?? [])];
    if (files.length === 0) return;
    await this.send(files, '');
    this.input.value = '';
  }

  private async send(files: File[], sheet: string): Promise<void> {
    this.failed = false;
    this.asked = sheet;
    for (const [index, file] of files.entries()) {
      const headers = {
        'Content-Type': 'application/octet-stream',
        'X-File-Name': encodeURIComponent(file.name),
        'X-File-Index': String(index),
        'X-File-Count': String(files.length),
        'X-Sheet': encodeURIComponent(sheet),
      };
      const answer = await fetch(this.getAttribute('target') ?? '', { method: 'POST', body: file, headers }).catch(
        () => null,
      );
      this.failed ||= !answer?.ok;
      if (answer?.headers.has('X-Sheets-Listed')) this.workbook = file;
    }
    this.asked = undefined;
  }

  private sheets({ sheets, sheet }: UploadButtonData, workbook: File): unknown {
    const option = (name: string, label: string): unknown =>
      html`<option value=${name} .selected=${live(name === (this.asked ?? sheet))}>${label}</option>`;
    return html`<label
      >Sheet
      <select
        aria-label="Sheet"
        @change=${(event: Event) => this.send([workbook], (event.target as HTMLSelectElement).value)}
      >
        ${option('', 'The first with numbers')} ${sheets.map((name) => option(name, name))}
      </select></label
    >`;
  }

  protected draw(data: UploadButtonData): unknown {
    const { label, accept, multiple } = data.picker;
    return html`<button data-icon="upload" @click=${() => this.input.click()}>${label}</button>
      <input type="file" accept=${accept} ?multiple=${multiple} hidden @change=${this.pick} />
      ${data.sheets.length > 1 && this.workbook ? this.sheets(data, this.workbook) : ''}
      ${this.failed ? html`<span role="alert">The upload failed.</span>` : ''}`;
  }
}
