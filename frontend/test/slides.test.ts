import { expect, test } from 'vitest';
import { placesOn, slidesOf, type Part, type Slide } from '../src/report/slides';

const part = (id: string, role: string, ...uses: string[]): Part => ({ id, role, uses });
const text = (id: string, ...blocks: boolean[]): Part => ({ ...part(id, 'text'), blocks });
const names = (slide: Slide): string =>
  slide.map(({ part, range }) => part.id + (range ? `[${range.from},${range.to})` : '')).join(' ');

test('a heading starts a slide, also in the middle of a text', () => {
  const slides = slidesOf([
    part('title', 'title'),
    text('a', false, false, true, false),
    part('c', 'chart'),
    text('b', true),
  ]);
  expect(slides.map(names)).toEqual(['title a[0,2)', 'a[2,4) c', 'b[0,1)']);
});

test('sliders go to every slide that they move, once', () => {
  const slides = slidesOf([
    part('p', 'params'),
    part('c', 'chart', 'p'),
    text('a', true),
    text('b', true),
    part('d', 'chart', 'p'),
    part('e', 'solve', 'p'),
  ]);
  expect(slides.map(names)).toEqual(['p c', 'a[0,1)', 'b[0,1) d e p']);
});

test('text and sliders stand beside the chart, and other results below it', () => {
  const [slide = []] = slidesOf([text('a', true), part('s', 'solve'), part('c', 'chart'), part('p', 'params')]);
  expect(Object.fromEntries(placesOn(slide))).toEqual({ a: 'side', s: 'below', c: 'figure', p: 'side' });
  expect([...placesOn([{ part: part('c', 'chart') }]).values()]).toEqual(['below']);
});
