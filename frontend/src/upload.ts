import { html } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { Widget } from './widget';

interface Model {
  label: string;
  accept: string;
  multiple: boolean;
}

/** Posts a file's bytes as they are: the server works out their encoding. */
@customElement('rb-upload')
export class Upload extends Widget<Model> {
  @query('input') private input!: HTMLInputElement;
  @state() private failed = false;

  private async send(): Promise<void> {
    const files = [...(this.input.files ?? [])];
    this.failed = false;
    for (const [index, file] of files.entries()) {
      const headers = {
        'Content-Type': 'application/octet-stream',
        'X-File-Name': encodeURIComponent(file.name),
        'X-File-Index': String(index),
        'X-File-Count': String(files.length),
      };
      const answer = await fetch(this.getAttribute('target') ?? '', { method: 'POST', body: file, headers }).catch(
        () => null,
      );
      this.failed ||= !answer?.ok;
    }
    this.input.value = '';
  }

  protected draw({ label, accept, multiple }: Model): unknown {
    return html`<button data-icon="upload" @click=${() => this.input.click()}>${label}</button>
      <input type="file" accept=${accept} ?multiple=${multiple} hidden @change=${this.send} />
      ${this.failed ? html`<span role="alert">The upload failed.</span>` : ''}`;
  }
}
