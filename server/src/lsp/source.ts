import { type DataFiles, NO_FILES } from '../model/data-files';
import { diskFiles } from './disk-files';

/** One state of a document and its data files, as plain data that a worker can start from. */
export interface Source {
  /** Never the same for two states. */
  readonly id: number;
  readonly text: string;
  /** Missing if the document is not on disk. */
  readonly folder?: string;
  /** In an untrusted workspace, the only folders that may be read. */
  readonly confinedTo?: readonly string[];
}

export function filesOf({ folder, confinedTo }: Source): DataFiles {
  return folder === undefined ? NO_FILES : diskFiles(folder, confinedTo);
}
