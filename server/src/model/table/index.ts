export { columnNames } from './column-names';
export { toCsv } from './csv-output';
export { TableError } from './errors';
export { readGrid } from './grid';
export { readSample, type Sample, type SampleOptions } from './sample';
