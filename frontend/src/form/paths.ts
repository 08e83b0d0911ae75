/** This module finds the parts of a scenario's form by their ids, and by their paths in the cell's text. */
import type { FormField } from '../messages/generated';

export type Path = readonly (string | number)[];

export function pathOf(field: FormField): Path {
  return JSON.parse(field.path) as Path;
}

export function allFields(field: FormField): FormField[] {
  return [field, ...(field.rows?.columns ?? []), ...field.children.flatMap(allFields)];
}

export interface Found {
  /** This is the innermost part that is on the way to the path. */
  field: FormField;
  /** This says whether that part holds the path's value, or else is only the nearest that there is so far. */
  exact: boolean;
  /** If the way leads into a row on another page of that part's table, this is the row's index. */
  row?: number;
}

export function findByPath(field: FormField, path: Path): Found {
  const depth = pathOf(field).length;
  if (depth === path.length) return { field, exact: true };
  const inner = field.children.find((child) => pathOf(child).every((step, index) => step === path[index]));
  if (inner) return findByPath(inner, path);
  const step = path[depth];
  if (field.rows && typeof step === 'number' && step < field.rows.count) return { field, exact: false, row: step };
  // A list that is typed on one line has no parts for its items.
  return { field, exact: field.control === 'LINE' };
}
