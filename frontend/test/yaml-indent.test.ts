import { expect, test } from 'vitest';
import { indentAfter, indentOfDash } from '../src/editor/yaml-indent';

test.each([
  ['kind: wirelesshart', 0],
  ['paths:', 2],
  ['paths:   # one for each sensor', 2],
  ['paths:\n  - route: [n1, G]', 2],
  ['paths:\n  - {route: [n1, G], slots: [1]}  # the pump: first', 2],
  ['paths:\n- route: [n1, G]', 0],
  ['paths:\n  - route:', 6],
  ['paths:\n  - route: [n1, G]\n    slots: [1]', 4],
  ['paths:\n  - route: [n1,', 6],
  ['paths:\n  - {route: [n1, G],\n     slots: [1]}', 2],
  ['title: "Loss [per hop:"', 0],
  ["title: it's [a, b]", 0],
  ['properties: |', 2],
  ['properties: |\n  P=? [ F', 2],
  ['properties: |\n  P=? [ F\nsweep:', 2],
  ['link:\n  ber: 1e-4\n  ', 2],
])('Enter after %j indents by %i', (before, indent) => {
  expect(indentAfter(before, 2)).toBe(indent);
});

test.each([
  ['paths:\n  - route: [n1, G]\n    slots: [1]\n', 4, 2],
  ['paths:\n  - route: [n1, G]\n', 2, 2],
  ['paths:\n  - route:\n', 4, 4],
  ['paths:\n  - route:\n    - n1\n', 4, 4],
  ['paths:\n  - route:\n      - n1\n', 6, 6],
  ['prompt: |\n  - one\n    more\n', 4, 4],
])('a dash typed after %j at column %i goes to %i', (above, typedAt, indent) => {
  expect(indentOfDash(above, typedAt)).toBe(indent);
});
