import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { findOnPath } from '../../scripts/programs.mjs';
import { CLI, folderOf, ROOT } from '../support/cli';

const PROBE = `
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local function hover(character)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = character } }
  return select(2, next(vim.lsp.buf_request_sync(0, 'textDocument/hover', params, 60000))).result.contents.value
end
io.stdout:write(vim.fn.json_encode({ code = vim.diagnostic.get(0)[1].code, bidder = hover(7), prior = hover(21) }))`;

// CI installs Neovim. Elsewhere `npm test` needs only Node.
it.skipIf(!findOnPath('nvim') || process.platform === 'win32')('works in Neovim as the docs set it up', () => {
  const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs', 'editor.md'), 'utf8'));
  const spec = 'bidder A { value ~ mixture(75%: uniform(0, 3), 25%: uniform(3, 8)) }\n';
  const cwd = folderOf({ 'init.lua': setUp, 'probe.lua': PROBE, 'a.auction': spec });
  symlinkSync(CLI, join(cwd, 'mechspec'));
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd };
  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    'a.auction',
    '-c',
    'luafile probe.lua',
    '-c',
    'qa!',
  ];
  const { code, bidder, prior } = JSON.parse(
    spawnSync('nvim', args, { cwd, env, encoding: 'utf8', timeout: 100_000 }).stdout,
  );
  expect(code).toBe('irregular');
  expect(bidder).toContain('Posted price **2**');
  expect(prior).toMatch(/^(?![^]*data:image)[^]*Not regular/);
});
