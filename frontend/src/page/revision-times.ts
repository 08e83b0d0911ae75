const MINUTE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
const SECOND = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });

interface Revision {
  id: number;
  name: string;
  millis: number;
}

/** Words a revision's time, as finely as it takes to tell it from the others of its name. */
export function timeOf(row: Revision, all: Revision[]): string {
  const namesakes = all.filter(({ name }) => name === row.name);
  const within = (span: number): Revision[] =>
    namesakes.filter(({ millis }) => Math.floor(millis / span) === Math.floor(row.millis / span));
  if (within(60_000).length < 2) return MINUTE.format(row.millis);
  const earlier = within(1000).filter(({ id }) => id < row.id).length;
  return SECOND.format(row.millis) + (earlier ? ` (${earlier + 1})` : '');
}
