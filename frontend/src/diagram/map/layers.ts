/** This module draws the layers of a map, in the pixels of its view. */
import { nothing, svg, type TemplateResult } from 'lit';
import type { DiagramPin, DiagramPosition as Point, DiagramScaleMap } from '../../messages/generated';
import { textWidth } from '../graph-layout';
import { shortened } from '../ruler';
import { haveRoom, nearestOn, placeLabels, type Box, type Label, type Wish } from './labels';
import { reachedFrom } from './parts';
import { drawSymbol } from './symbols';
import { distance, lengthInWords, middleOf, roundLength, shows, toScreen, type View } from './view';

/** A scene is all that a map's layers are drawn from. */
export interface Scene {
  map: DiagramScaleMap;
  view: View;
  selected: string | undefined;
  /** This is the selected corner of the selected outline. */
  corner: number | undefined;
  editable: boolean;
  /** This is the id of the selected part's element. */
  selectedId: string;
}

/** The links of more pins than this are drawn thinner. */
const MANY_PINS = 45;
const MAX_LABEL_WIDTH = 140;
const LINE_HEIGHT = 12;
const SCALE_BAR = 110;
/** An edge must be this long to get a handle for a new corner. */
const MIN_EDGE = 36;

const pair = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

export function pathThrough(view: View, places: Point[]): string {
  return `M${places.map((place) => pair(toScreen(view, place))).join('L')}${places.length > 2 ? 'z' : ''}`;
}

export function drawOutlines({ map, view, selected, editable, selectedId }: Scene): TemplateResult[] {
  return map.outlines.map(({ id, label, corners }) => {
    const path = pathThrough(view, corners);
    return svg`<g class="outline" data-part=${id} id=${id === selected ? selectedId : nothing} role=${editable ? 'option' : nothing}
      aria-selected=${editable ? id === selected : nothing} aria-hidden=${editable ? nothing : true}>
      <title>${id}, ${label}</title>
      <path class=${corners.length > 2 ? 'area' : 'line'} d=${path} /><path class="reach" d=${path} /></g>`;
  });
}

/** Draws all links of a sort as one path, which is what keeps a drag among hundreds of pins smooth. */
export function drawLinks({ map, view, selected }: Scene): TemplateResult {
  const pins = new Map(map.pins.map((pin) => [pin.id, pin]));
  const reached = reachedFrom(pins, selected);
  const links = (first: boolean, traced: boolean): TemplateResult => {
    const lines = map.pins
      .filter(({ id }) => reached.has(id) === traced)
      .flatMap(({ position, next }) =>
        (first ? next.slice(0, 1) : next.slice(1)).map((id) => {
          const end = pins.get(id)?.position;
          return end ? pathThrough(view, [position, end]) : '';
        }),
      );
    return svg`<path class=${first ? 'first' : 'other'} ?data-traced=${traced} d=${lines.join('')} />`;
  };
  return svg`<g class="links ${reached.size > 1 ? 'tracing' : ''} ${map.pins.length > MANY_PINS ? 'many' : ''}" aria-hidden="true">
    ${links(false, false)}${links(true, false)}${links(false, true)}${links(true, true)}</g>`;
}

export function drawPins({ map, view, selected, selectedId }: Scene): TemplateResult[] {
  const story = map.pins.find(({ id }) => id === selected)?.story;
  const keys = new Map(map.legend.map(({ symbol, label }) => [symbol, label.toLowerCase()]));
  // The first pins are the most important, and so are drawn last, on top.
  return map.pins
    .filter(({ id, position }) => id === selected || shows(view, position, 10))
    .reverse()
    .map(({ id, symbol, position, marks, note }) => {
      const fate = story?.lost.includes(id) ? 'LOST' : story?.weakened.includes(id) ? 'WEAKENED' : undefined;
      const words = [id, ...[symbol, ...marks].map((each) => keys.get(each)), note].filter(Boolean).join(', ');
      // A cross takes the place of a circle, and stands beside any other shape, which it would hide.
      const crossAt = symbol === 'CIRCLE' ? '' : 'translate(-8 -8) scale(0.8)';
      return svg`<g class="pin" data-part=${id} data-marks=${marks.join(' ')} data-fate=${fate ?? nothing} role="option"
        id=${id === selected ? selectedId : nothing} aria-selected=${id === selected} transform="translate(${pair(toScreen(view, position))})">
        <title>${words}</title>
        <circle class="halo" r="12" />${drawSymbol(symbol)}
        ${marks.map((mark) => svg`<g transform=${(mark === 'CROSS' && crossAt) || nothing}>${drawSymbol(mark)}</g>`)}
        ${fate ? svg`<g transform="translate(8 -7) scale(0.85)">${drawSymbol(fate)}</g>` : nothing}</g>`;
    });
}

interface Caption extends Wish {
  id: string;
  name: string;
  note: string;
  rank: number;
  ofOutline?: boolean;
}

function caption(id: string, at: Point, text: string, note: string): Omit<Caption, 'rank' | 'insists'> {
  const name = shortened(text, MAX_LABEL_WIDTH);
  const width = 0.94 * Math.max(textWidth(name), textWidth(note)) + 2;
  return { id, name, note, at, width, height: LINE_HEIGHT * (note ? 2 : 1) };
}

function captions({ map, view, selected }: Scene, shown: DiagramPin[]): Caption[] {
  const pins = new Map(map.pins.map((pin) => [pin.id, pin]));
  const reached = reachedFrom(pins, selected);
  const firstLinks = map.pins.flatMap((pin) => {
    const end = pin.next[0] === undefined ? undefined : pins.get(pin.next[0]);
    return end
      ? [
          { id: pin.id, to: end.position },
          { id: end.id, to: pin.position },
        ]
      : [];
  });
  const story = map.pins.find(({ id }) => id === selected)?.story;
  const tagOf = ({ id, position, note }: DiagramPin): ReturnType<typeof caption> =>
    caption(id, toScreen(view, position), id, note);
  const few = haveRoom(shown.map(tagOf), view);
  const marked = shown.filter(({ marks, note }) => note || marks.length > 0);
  const fewMarked = haveRoom(marked.map(tagOf), view);
  const ofPins = shown.map((pin) => {
    const { id, symbol, marks, note } = pin;
    // Where all have labels, the selection changes no rank, so that a click does not shuffle them.
    const chosen = !few && reached.has(id);
    const affected = !few && story !== undefined && (story.lost.includes(id) || story.weakened.includes(id));
    const rank = chosen ? 0 : symbol === 'SQUARE' ? 1 : note ? 2 : marks.length > 0 ? 3 : affected ? 4 : 5;
    const lines = firstLinks.filter((link) => link.id === id).map(({ to }) => toScreen(view, to));
    return {
      ...tagOf(pin),
      rank,
      insists: few || rank < (fewMarked ? 4 : 2),
      lines,
      swell: id === selected ? 4 : marks.length > 0 ? 2 : 0,
    };
  });
  const ofOutlines = map.outlines
    .filter(({ corners }) => shows(view, middleOf(corners)))
    .map(({ id, label, corners }) => ({
      ...caption(id, toScreen(view, middleOf(corners)), label, ''),
      rank: few ? 6 : 4,
      insists: few,
      centred: corners.length > 2,
      lines: corners.length > 2 ? [] : corners.map((end) => toScreen(view, end)),
      ofOutline: true,
    }));
  return [...ofPins, ...ofOutlines].sort((one, other) => one.rank - other.rank);
}

function drawLabel({ id, name, note, at, ofOutline }: Caption, label: Label): TemplateResult {
  const { left, top, width, led } = label;
  const [anchor, x] =
    left >= at.x ? ['start', left] : left + width <= at.x ? ['end', left + width] : ['middle', left + width / 2];
  return svg`<g class="label ${ofOutline ? 'loss' : ''}" data-label=${id} style="--anchor: ${anchor}">
    ${led ? svg`<path class="leader" d="M${pair(at)}L${pair(nearestOn(label, at))}" />` : nothing}
    <text x=${x} y=${top + LINE_HEIGHT / 2}>${name}</text>
    ${note ? svg`<text class="remark" x=${x} y=${top + 1.5 * LINE_HEIGHT}>${note}</text>` : nothing}</g>`;
}

export function drawLabels(scene: Scene): TemplateResult {
  const { map, view } = scene;
  const { width, height } = view;
  const shown = map.pins.filter(({ position }) => shows(view, position));
  const wishes = captions(scene, shown);
  const scaleBar: Box = {
    left: 0,
    top: height - 26,
    width: roundLength(view, SCALE_BAR) * view.scale + 16,
    height: 26,
  };
  const compass: Box = { left: width - 26, top: 0, width: 26, height: 34 };
  const labels = placeLabels(wishes, {
    width,
    height,
    pins: shown.map(({ position }) => toScreen(view, position)),
    reserved: [scaleBar, compass],
    spacing: 16,
  });
  return svg`<g aria-hidden="true">${wishes.map((wish, index) => labels[index] && drawLabel(wish, labels[index]))}</g>`;
}

/** Draws the handles of the selected outline: its corners, and on an area the middles of its edges, which make new ones. */
export function drawHandles({ map, view, selected, corner, editable }: Scene): unknown {
  const corners = map.outlines.find(({ id }) => id === selected)?.corners.map((place) => toScreen(view, place));
  if (!corners || !editable) return nothing;
  const middles = corners.map((start, index) => {
    const end = corners[(index + 1) % corners.length] ?? start;
    if (corners.length < 3 || distance(start, end) < MIN_EDGE) return nothing;
    return svg`<g class="grip new" data-edge=${index} transform="translate(${pair(middleOf([start, end]))})">
      <circle class="reach" r="9" /><circle r="3" /></g>`;
  });
  return svg`<g aria-hidden="true">${middles}${corners.map(
    (
      at,
      index,
    ) => svg`<g class="grip ${index === corner ? 'chosen' : ''}" data-corner=${index} transform="translate(${pair(at)})">
      <circle class="reach" r="12" /><circle r="4.5" /></g>`,
  )}</g>`;
}

export function drawScale(view: View): TemplateResult {
  const metres = roundLength(view, SCALE_BAR);
  const pixels = metres * view.scale;
  return svg`<g class="furniture" aria-hidden="true">
    <g class="scale-bar" transform="translate(10 ${view.height - 8})">
      <path d="M0 -4V0H${pixels}V-4" /><text x=${pixels / 2} y="-9">${lengthInWords(metres)}</text></g>
    <g transform="translate(${view.width - 14} 8)"><path d="M0 12V0M-3.5 4 0 0 3.5 4" /><text y="20">N</text></g></g>`;
}
