import { Documents } from '/work/main/src/main/documents/documents.ts';
import fs from 'fs';
const d = new Documents();
const o = await d.open(d.grant('a/n.md'));
const s = () => fs.readFileSync('b/n.html', 'utf8').match(/src="[^"]{0,25}/)[0];
console.log((await d.save(o.id, o.html, d.grant('b/n.html'))).notices, s());
console.log((await d.save(o.id, o.html + '<p>x</p>')).notices, s());
