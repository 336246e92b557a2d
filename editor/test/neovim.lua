-- Edits views/page.vm as a user would, and prints what Neovim then has as JSON.
local seen = {}

local function await(what, is_there)
  assert(vim.wait(15000, is_there, 10), 'no ' .. what)
end

local function await_diagnostics(count)
  await(count .. ' diagnostics', function()
    return #vim.diagnostic.get(0) == count
  end)
end

local function run()
  vim.cmd('edit views/page.vm')
  await_diagnostics(2)
  local first = vim.diagnostic.get(0)[1]
  seen.marked = vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col)

  vim.ui.select = function(actions, _, choose)
    choose(actions[1], 1)
  end
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col + 1 })
  vim.lsp.buf.code_action()
  await_diagnostics(1)
  seen.fixed = vim.fn.getline(first.lnum + 1)

  local page = vim.api.nvim_get_current_buf()
  vim.cmd('set hidden')
  vim.lsp.buf.definition()
  await('jump', function()
    return vim.api.nvim_get_current_buf() ~= page
  end)
  seen.definition = { vim.fn.expand('%:t'), vim.fn.expand('<cword>') }

  vim.fn.append('$', '#macro(card)#end')
  vim.cmd('silent write')
  vim.api.nvim_set_current_buf(page)
  await_diagnostics(0)

  vim.fn.append('$', '#if($user.')
  local params = { textDocument = { uri = vim.uri_from_bufnr(page) }, position = { line = 3, character = 10 } }
  local _, answer = next(vim.lsp.buf_request_sync(page, 'textDocument/completion', params, 15000))
  seen.completion = answer.result[1].label
end

local ok, failure = pcall(run)
io.stdout:write(vim.fn.json_encode(ok and seen or { failure = failure }))
vim.cmd('qall!')
