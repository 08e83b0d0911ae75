import type { Diagram, DiagramScaleMap, Gesture } from '../../messages/generated';

/** A pause between two previews leaves the server to others, however quickly it answers. */
const PAUSE_MS = 40;

/** This class asks what a drag would do. It has one question under way at a time, and then asks only the latest. */
export class Previews {
  /** This is the latest answer. */
  map?: DiagramScaleMap;

  private waiting?: Gesture;
  private busy = false;
  /** This counts the drags, so that a late answer is not shown in the next one. */
  private round = 0;

  constructor(
    private readonly ask: (gesture: Gesture) => Promise<Diagram[]>,
    private readonly answered: () => void,
  ) {}

  request(gesture: Gesture): void {
    this.waiting = gesture;
    if (!this.busy) void this.work();
  }

  /** Asks no more, but keeps the latest answer until the edit's own picture has come. */
  stop(): void {
    this.waiting = undefined;
  }

  clear(): void {
    this.stop();
    this.round++;
    this.map = undefined;
  }

  private async work(): Promise<void> {
    this.busy = true;
    while (this.waiting) {
      const { waiting, round } = this;
      this.waiting = undefined;
      // With no answer the part still follows the pointer, and the drop says what is wrong.
      const diagrams = await this.ask(waiting).catch((): Diagram[] => []);
      if (round === this.round) {
        this.map = diagrams.find((diagram) => diagram.kind === 'ScaleMap');
        this.answered();
      }
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    this.busy = false;
  }
}
