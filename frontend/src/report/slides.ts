/** This module divides a notebook into slides, one for each section, and lays each of them out. */
import { FIGURE_ROLES } from './reading-cells';

/** A part is the title block or a cell of the reading view. */
export interface Part {
  id: string;
  role: string;
  /** These are the ids of the parts that it rests on. */
  uses: string[];
  /** For a text, this says of each paragraph, list or heading whether it starts a section. */
  blocks?: boolean[];
}

/** A piece is a part on a slide. Of a text it may have only the blocks from `from` up to, but not including, `to`. */
export interface Piece {
  part: Part;
  range?: { from: number; to: number };
}

export type Slide = Piece[];

/** Each slide also gets the sliders that move something on it, wherever they are in the notebook. */
export function slidesOf(parts: Part[]): Slide[] {
  let slide: Slide = [];
  const sections = [slide];
  for (const part of parts) {
    if (!part.blocks) slide.push({ part });
    part.blocks?.forEach((startsSection, index) => {
      if (startsSection && slide.length) sections.push((slide = []));
      const last = slide.at(-1);
      if (last?.part === part && last.range) last.range.to = index + 1;
      else slide.push({ part, range: { from: index, to: index + 1 } });
    });
  }
  const sliders = parts.filter(({ role }) => role === 'params');
  return sections
    .filter((section) => section.length)
    .map((section) => [
      ...section,
      ...sliders
        .filter((params) => section.every(({ part }) => part !== params))
        .filter((params) => section.some(({ part }) => part.uses.includes(params.id)))
        .map((part) => ({ part })),
    ]);
}

/** Says where each piece goes: text and sliders at the side of the main figure, and whatever else there is below them. */
export function placesOn(slide: Slide): Map<string, 'side' | 'figure' | 'below'> {
  const parts = slide.map(({ part }) => part);
  const isSide = ({ role }: Part): boolean => ['title', 'text', 'params'].includes(role);
  const [figure] = FIGURE_ROLES.flatMap((role) => parts.filter((part) => part.role === role));
  const split = figure !== undefined && parts.some(isSide);
  return new Map(
    parts.map((part) => [part.id, split && part === figure ? 'figure' : split && isSide(part) ? 'side' : 'below']),
  );
}
