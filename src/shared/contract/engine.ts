import { documentContract } from './documents.ts';
import { editContract } from './edits.ts';
import { modelContract } from './models.ts';
import { settingsContract } from './settings.ts';

/** Everything that the window can ask of the engine, through either transport. */
export const engineContract = { ...documentContract, ...editContract, ...modelContract, ...settingsContract };
export type EngineContract = typeof engineContract;
