import { describe, expect, it } from 'vitest';
import { covers } from '../support/probes.js';
import { locate } from '../support/source.js';
import { printOfFile } from './support.js';

const vue = `<template>
  <!-- <script>function save() { m1 }</script> -->
  <template v-if="a > b"><b title="m2" @click="$emit('saved', m3)">{{ a < m4 }} m5</b></template>
</template>

<script lang="ts">
export interface Props { total: m6 }
</script>

<script setup lang="ts" generic="T extends Map<string, number>">
function save(item: T) {
  m7(); // m8
}
</script>

<style>
.a .b { color: m9; /* m10 */ }
</style>
<i18n>{ "a": "m11" }</i18n>
`;

const svelte = `<script context="module">
  export const load = () => m1;
</script>
<script lang="ts" generics="T extends Array<string>">
  function save(): void { m2(); }
</script>
<button on:click={() => a > m3} class="a {m4}">{#if a < m5}it's m6{/if}</button>
`;

async function probesOfFile(path, text) {
  const [print, covered] = [await printOfFile(path, text), []];
  for (const [probe, number] of text.matchAll(/\bm(\d+)\b/g)) {
    if ((await printOfFile(path, text.replace(probe, 'x'))) !== print) covered.push(number);
  }
  return covered.join(' ');
}

describe('scripts', () => {
  covers('A.vue', vue, { 'type:Props': '6', 'method:save': '7', 'event:saved': '3' });
  covers('A.svelte', svelte, { 'method:load': '1', 'method:save': '2' });
  covers('B.vue', `<script lang="tsx">\nconst row = (a: A) => <b>{m1}</b>;\n</script>`, { 'method:row': '1' });
  covers('C.vue', `<script>\nfunction a() {\n  if ((\n}\nfunction b() {\n  m1();\n}\n</script>\n`, { 'method:b': '1' });

  it('has the lines of the file', async () =>
    expect((await locate('A.vue', vue, 'method:save')).lines).toEqual([11, 13]));
});

describe('the whole file', () => {
  it('has the template and the style, but no comment', async () => {
    expect(await probesOfFile('A.vue', vue)).toBe('2 3 4 5 6 7 9 11');
    expect(await probesOfFile('A.svelte', svelte)).toBe('1 2 3 4 5 6');
  });

  it.each([
    [
      `<template><a :b='{c:"d"}' @e="f=>g(f)">h  i<br></a></template>`,
      `<template>\n <a\n :b="{ c: 'd', }" @e="(f) => g(f)"\n>h\ni<br /></a>\n</template>`,
      true,
    ],
    ['<style>a>b{color:#FFF;top:.50em}</style>', '<style>\na > b {\n  color: #fff;\n  top: 0.5em;\n}\n</style>', true],
    ['<style>.a .b{}</style>', '<style>.a.b{}</style>', false],
    ['<template><a title="b c"/></template>', '<template><a title="b  c"/></template>', false],
    ['<template lang="pug">\na\nb\n</template>', '<template lang="pug">\na\n  b\n</template>', false],
    ['<template><a b="c></a>d', '<template><a b="c></a>e', false],
    ['<script>a</script>', '<script setup>a</script>', false],
  ])('%j and %j are alike: %s', async (before, after, isAlike) => {
    expect((await printOfFile('A.vue', before)) === (await printOfFile('A.vue', after))).toBe(isAlike);
  });
});
