/** This module has the colours of charts and diagrams, in the light and the dark theme. */

/** These are Petroff's ten colours (2021), which stay apart under colour-vision deficiency; the darkest are lifted on dark. */
const LIGHT = [
  '#3f90da',
  '#ffa90e',
  '#bd1f01',
  '#94a4a2',
  '#832db6',
  '#a96b59',
  '#e76300',
  '#b9ac70',
  '#717581',
  '#92dadd',
];
const DARK = LIGHT.with(2, '#f0553a').with(4, '#b573e0');

/** These are stops along the viridis colour map. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

export const COLOURS = LIGHT.length;

export function themeColours(): { text: string; faint: string; grid: string; paper: string } {
  return isDark()
    ? { text: '#e6e8eb', faint: '#a3abb5', grid: '#30363d', paper: '#1a1e23' }
    : { text: '#1c2128', faint: '#59636e', grid: '#e6e8eb', paper: '#ffffff' };
}

/** A negative index gives the colour of text. */
export function colour(index: number): string {
  return (isDark() ? DARK : LIGHT)[index % COLOURS] ?? themeColours().text;
}

/** Returns a heatmap's colour, from dark at 0 to bright at 1. */
export function ramp(share: number): string {
  const place = share * (RAMP.length - 1);
  const below = RAMP[Math.floor(place)] ?? [];
  const above = RAMP[Math.ceil(place)] ?? [];
  const channels = below.map((low, channel) => Math.round(low + ((above[channel] ?? low) - low) * (place % 1)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

export function isDark(): boolean {
  return document.documentElement.dataset.theme === 'dark';
}
