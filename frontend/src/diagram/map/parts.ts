/** This module sees a map's pins and outlines alike, as parts with corners, and follows the links between pins. */
import type { DiagramPin, DiagramPosition as Point, DiagramScaleMap, DiagramSymbol } from '../../messages/generated';

export interface Part {
  id: string;
  symbol: DiagramSymbol;
  /** A pin has one. */
  corners: Point[];
  path: string[];
}

export function partsOf({ pins, outlines }: DiagramScaleMap): Part[] {
  return [
    ...pins.map(({ id, symbol, position, path }) => ({ id, symbol, corners: [position], path })),
    ...outlines.map(({ id, corners, path }): Part => ({ id, symbol: corners.length > 2 ? 'AREA' : 'LINE', corners, path })),
  ];
}

/** Returns a map in which some parts have other corners. */
export function withMoves(map: DiagramScaleMap, moves: ReadonlyMap<string, Point[]>): DiagramScaleMap {
  if (moves.size === 0) return map;
  return {
    ...map,
    pins: map.pins.map((pin) => ({ ...pin, position: moves.get(pin.id)?.[0] ?? pin.position })),
    outlines: map.outlines.map((outline) => ({ ...outline, corners: moves.get(outline.id) ?? outline.corners })),
  };
}

/** Returns the pins on all the ways from one, itself included. */
export function reachedFrom(pins: ReadonlyMap<string, DiagramPin>, start: string | undefined): Set<string> {
  const reached = new Set(start !== undefined && pins.has(start) ? [start] : []);
  for (const id of reached) pins.get(id)?.next.forEach((next) => reached.add(next));
  return reached;
}

/** Lists the symbols that a map shows while one pin, or none, is selected. */
export function symbolsIn(map: DiagramScaleMap, selected: DiagramPin | undefined): Set<DiagramSymbol> {
  const symbols = new Set([...partsOf(map).map(({ symbol }) => symbol), ...map.pins.flatMap(({ marks }) => marks)]);
  if (map.pins.some(({ next }) => next.length > 0)) symbols.add('FIRST_LINK');
  if (map.pins.some(({ next }) => next.length > 1)) symbols.add('OTHER_LINK');
  if (selected?.story.lost.length) symbols.add('LOST');
  if (selected?.story.weakened.length) symbols.add('WEAKENED');
  return symbols;
}
