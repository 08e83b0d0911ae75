/** This module loads the chart library, which is too large to be part of every page. */
import type ApexCharts from 'apexcharts';

let loaded: typeof ApexCharts | undefined;

/** Returns the library if it is there. Even a repeated `import` waits for a later task, and a browser that prints does not. */
export function chartLibrary(): typeof ApexCharts | undefined {
  return loaded;
}

export async function loadChartLibrary(): Promise<void> {
  loaded ??= (await import('apexcharts')).default;
}
