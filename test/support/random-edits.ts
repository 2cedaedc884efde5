import fc from 'fast-check';

type Inline = { tag: string; children: Inline[] } | { leaf: string; gap: string };

const WORDS =
  `amber brook cedar dune elm fern grove heath isle juniper kelp larch moss nettle oak pine quartz reed
  sedge thorn umber vale willow yarrow zinnia acorn birch clover daisy ember flint gorse hazel ivy jade`.split(
    /\s+/,
  );
const NEW_WORDS = ['swift', 'the', 'of a', 'très', 'R&D', '🦉', '犬', 'slow, heavy'];

/** `WORD` and `N` are filled in afterwards, so that each word, link and atom is the only one of its name. */
const leaf = fc.record({
  leaf: fc.oneof(
    { weight: 12, arbitrary: fc.constant('WORD') },
    { weight: 3, arbitrary: fc.constantFrom('WORD,', 'WORD.', '(WORD)', 'WORD-WORD', 'WORD<u>WORD</u>') },
    { weight: 2, arbitrary: fc.constantFrom('🦊', '👩‍👩‍👧', '猫が好き', '&amp;', 'cafe\u0301') },
    {
      weight: 3,
      arbitrary: fc.constantFrom(
        '<img src="N.png">',
        'WORD<sup><a href="#noteN">N</a></sup>',
        '<code>f(N)</code>',
        'WORD<br>',
        '<a id="markN"></a>WORD',
      ),
    },
  ),
  gap: fc.constantFrom(' ', ' ', ' ', '  ', '\n   ', '\n'),
});

const { inlines } = fc.letrec<{ inline: Inline; inlines: Inline[] }>((tie) => ({
  inline: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: leaf },
    {
      weight: 2,
      arbitrary: fc.record({
        tag: fc.constantFrom('b', 'i', 'a', 'span'),
        children: fc.array(tie('inline'), { minLength: 1, maxLength: 3 }),
      }),
    },
  ),
  inlines: fc.array(tie('inline'), { minLength: 1, maxLength: 7 }),
}));

function write(nodes: Inline[], inLink: boolean): string {
  return nodes
    .map((node) => {
      if ('leaf' in node) return (inLink && node.leaf.includes('<a') ? 'WORD' : node.leaf) + node.gap;
      const tag = inLink && node.tag === 'a' ? 'em' : node.tag;
      const attributes = { a: ' href="https://example.org/N"', span: ' id="spanN"' }[tag] ?? '';
      return `<${tag}${attributes}>${write(node.children, inLink || tag === 'a')}</${tag}>`;
    })
    .join('');
}

/** A paragraph of nested formatting, atoms, other scripts and white space on either side of the tags. */
export const paragraphs = fc
  .tuple(inlines, fc.array(fc.constantFrom('$2$1', '$2$1', '$1$2', '$1$2$1'), { minLength: 4, maxLength: 4 }))
  .map(([nodes, placings]) => {
    let [words, numbers, gaps] = [0, 0, 0];
    const word = (n: number) => `${WORDS[n % WORDS.length]}${'xyz'.slice(0, n / WORDS.length)}`;
    const html = write(nodes, false)
      .replace(/\s+(?:<\/\w+>)+/g, (gap) => gap.replace(/(\s+)(.+)/, placings[gaps++ % 4] ?? ''))
      .replace(/WORD/g, () => word(words++))
      .replace(/N/g, () => String(++numbers));
    return `<p>${html}</p>`;
  });

export interface Step {
  kind: 'keep' | 'replace' | 'respell' | 'cut' | 'add' | 'comma' | 'bare' | 'join' | 'move';
  word: string;
}

const stepsOf = (...kinds: Step['kind'][]) =>
  fc.array(
    fc.record({
      kind: fc.oneof(fc.constant('keep' as const), fc.constantFrom(...kinds)),
      word: fc.constantFrom(...NEW_WORDS),
    }),
    { minLength: 3, maxLength: 12 },
  );

/** What a model does to each word in turn, leaving the words that it keeps in their order. */
export const rewordings = stepsOf('replace', 'respell', 'cut', 'add', 'comma', 'bare');
/** It may also run words together, and move words and placeholders. */
export const rewritings = stepsOf('replace', 'respell', 'cut', 'add', 'comma', 'bare', 'join', 'move');

/** The text after the steps, which keep every placeholder and marker. */
export function rewrite(text: string, steps: Step[]): string {
  const moved: string[] = [];
  let index = 0;
  const kept = text.replace(/(\S+)(\s*)/g, (all, chunk: string, gap: string) => {
    const { kind, word } = steps[index++ % steps.length] ?? { kind: 'keep', word: '' };
    const marks = chunk.match(/\[\[\d+\]\]|<\/?\d+>/g)?.join('') ?? '';
    if (kind === 'move') moved.push(chunk);
    return {
      keep: all,
      replace: word + marks + gap,
      respell: chunk.replace(/[a-z]+/, '$&s') + gap,
      cut: marks && marks + gap,
      add: `${word} ${all}`,
      comma: `${chunk},${gap}`,
      bare: chunk.replace(/[,.()]/g, '') + gap,
      join: chunk,
      move: '',
    }[kind];
  });
  return [kept.trim(), ...moved.reverse()].join(' ').trim();
}
