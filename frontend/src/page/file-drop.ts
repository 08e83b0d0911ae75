import { html, nothing } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { PlainElement } from '../messages/widget';

const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** This element takes files that are dropped anywhere on the page, as if the upload button beside it had picked them. */
@customElement('rb-drop')
export class FileDrop extends PlainElement {
  @state() private dragging = false;
  private listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener('dragover', (event) => this.over(event), { signal });
    document.addEventListener('drop', (event) => this.drop(event), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  private over(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    this.dragging = true;
  }

  private drop(event: DragEvent): void {
    this.dragging = false;
    const input = this.parentElement?.querySelector<HTMLInputElement>('input[type=file]');
    if (!input || !event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event('change'));
  }

  protected override render(): unknown {
    // The sheet covers the window, so a drag that leaves it has left the page or was called off.
    const leave = (): void => {
      this.dragging = false;
    };
    return this.dragging
      ? html`<div class="drop-sheet" @dragleave=${leave} @pointermove=${leave}><p>Drop to open as a notebook</p></div>`
      : nothing;
  }
}
