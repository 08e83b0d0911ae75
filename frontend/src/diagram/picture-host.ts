import type { Diagram, Gesture, PictureEditorReply } from '../messages/generated';

/** A host is what an editor's diagrams use to reach their cell. The diagrams of a reader or an export have none. */
export interface PictureHost {
  /** Shows the fields at a path. The cursor goes into them, unless `keeper` is to keep it. */
  open(path: readonly string[], keeper?: HTMLElement): void;
  /** Does the same for a row of a table, and shows all the columns that the row can have. */
  openRow(path: readonly string[]): void;
  /** Sends a gesture to the server, and resolves once that has made or refused it. */
  send(gesture: Gesture): Promise<PictureEditorReply>;
  /** Resolves to the diagrams that a gesture would leave, or to none if it would be refused. Nothing is saved. */
  preview(gesture: Gesture): Promise<Diagram[]>;
}
