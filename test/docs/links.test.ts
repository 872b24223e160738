import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { pages, root } from './pages.js';

// npm adds the last three to every package.
const shipped = [
  ...JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).files,
  'README.md',
  'LICENSE',
  'package.json',
];
const isShipped = (path) => existsSync(join(root, path)) && shipped.some((entry) => `${path}/`.startsWith(`${entry}/`));

const proseOf = (text) => text.replace(/^```.*?^```/gms, '');

function anchorsOf(path) {
  const headings = proseOf(pages.find((page) => page.path === path)?.text ?? '').matchAll(/^#+ (.*)/gm);
  return [...headings].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, '')
      .replaceAll(' ', '-'),
  );
}

function relativeLinksOf({ path, text }) {
  return [...proseOf(text).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([link, target, anchor]) => ({
    link,
    file: target === '' ? path : posix.join(posix.dirname(path), target),
    anchor,
  }));
}

const leadsSomewhere = ({ file, anchor }) =>
  isShipped(file) && (anchor === undefined || anchorsOf(file).includes(anchor));

it.each(pages)('every link in $path leads to a file that the package ships, and to a heading there', (page) => {
  expect(relativeLinksOf(page).filter((link) => !leadsSomewhere(link))).toEqual([]);
});

it('a missing file, a missing heading and a file outside the package are all found out', () => {
  const text = '[a](../README.md#limits) [b](gone.md) [c](errors.md#gone) [d](../test/public-api.txt) [e](../LICENSE)';
  expect(relativeLinksOf({ path: 'docs/page.md', text }).map(leadsSomewhere)).toEqual([
    true,
    false,
    false,
    false,
    true,
  ]);
});

it('the README links to every page', () => {
  const [readme, ...others] = pages;
  const linked = relativeLinksOf(readme).map(({ file }) => file);
  expect(others.map(({ path }) => path).filter((path) => !linked.includes(path))).toEqual([]);
});
