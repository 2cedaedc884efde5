const S = '/work/main/src/';
const { toDom, fromDom } = await import(S + 'main/documents/markup/dom.ts');
const { readPassages } = await import(S + 'shared/passages/read.ts');
const { applyChanges } = await import(S + 'shared/edits/apply-all.ts');
const { format } = await import(S + 'main/documents/formats/text.ts');
const r = format.read(Buffer.from('Name:\t\t\tAda Lovelace\n    second line\n\nx\n'), 'a.txt');
const b = toDom(r.html);
const [p] = readPassages(b);
const i = p.text.indexOf('Ada');
applyChanges(p, [
  { start: i, end: i + 3, original: 'Ada', replacement: 'Ada', operation: { type: 'format', tag: 'strong' } },
]);
console.log(JSON.stringify(r.write(fromDom(b)).bytes.toString()));
