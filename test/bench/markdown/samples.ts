import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Sample {
  name: string;
  bytes: Buffer;
  isExample: boolean;
}

const EXAMPLE = /^`{32} example\n(.*?)^\.\n/gms;

/** Each file in the folder, and each example in any of them that is a CommonMark spec. */
export function samplesIn(folder: string): Sample[] {
  return readdirSync(folder)
    .filter((name) => /\.(?:md|markdown|txt)$/i.test(name))
    .flatMap((name) => {
      const bytes = readFileSync(join(folder, name));
      const examples = Array.from(bytes.toString().matchAll(EXAMPLE), ([, source], index) => ({
        name: `example ${index + 1}`,
        bytes: Buffer.from(source.replaceAll('→', '\t')),
        isExample: true,
      }));
      return [{ name, bytes, isExample: false }, ...examples];
    });
}
