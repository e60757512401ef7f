import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { root } from './repository.js';

const markdown = new MarkdownIt({ html: true });

/** The code blocks, links and heading anchors of a page, named by its path in the repository. */
export function readPage(name) {
  const tokens = markdown.parse(readFileSync(join(root, name), 'utf8'), {});
  const page = { blocks: [], links: [], anchors: [] };
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (token.type === 'fence') {
      page.blocks.push({
        name,
        line: token.map[0] + 2,
        language: token.info.split(' ')[0],
        code: token.content,
        invalid: previous?.content.trim() === '<!-- invalid -->',
      });
    }
    for (const child of token.children ?? []) {
      const target = child.attrGet('href') ?? child.attrGet('src');
      if (target) page.links.push(target);
    }
    if (previous?.type === 'heading_open') page.anchors.push(anchorOf(token, page.anchors));
  }
  return page;
}

/** GitHub's rule: lower case, no punctuation, hyphens for spaces, and a number for a repeat. */
function anchorOf(heading, taken) {
  const text = heading.children.map(({ content }) => content).join('');
  const stem = text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
  let anchor = stem;
  for (let repeat = 1; taken.includes(anchor); repeat++) anchor = `${stem}-${repeat}`;
  return anchor;
}
