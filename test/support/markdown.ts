/** A little of everything, spelled as no converter would spell it. */
export const MANUSCRIPT = `---
title: "Owls"
tags: [birds, night]
---

Owls at dusk
============

<!-- Ask Ann about the barn. -->

Tea[^a] was served in the __long__ room while the light went, and nobody
spoke of the [barn][Barn] or of what had been seen there&nbsp;that winter,
least of all {{Client.First_Name}}, who owed $5 or $10 \\* 2.

[^a]: Assam, _stewed_.

* [ ] count voles
* [x] mend the ladder
    * borrow nails

1. first
1. second

> A quoted line that runs on
lazily, with a break  
in it.

| Bird  | Weight |
|:------|-------:|
| Tawny |    440 |
| Barn  | \`a\\|b\` |

~~~ js title="hoot.js"
if (dark)

    hoot();
~~~

Energy is $E = mc^2$, press <kbd>Esc</kbd> <blink>now</blink>.

$$
\\int_0^1 x
$$

<script>top.ran = true</script>

<p align=center class=plate>Plate one</p>

[barn]: <https://example.com/barn>  'The barn'
[^unused]: Never cited.
`;
