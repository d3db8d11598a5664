-- An editing session in Neovim, which converts positions by its own rules.

local patience = 120000

local function session()
  local id
  vim.api.nvim_create_autocmd('FileType', {
    pattern = 'twig',
    callback = function(event)
      id = id or vim.lsp.start_client({ name = 'twiggen', cmd = { vim.env.TWIGGEN, 'lsp' } })
      vim.lsp.buf_attach_client(event.buf, id)
    end,
  })
  vim.cmd('edit web/index.twig')
  local client = vim.lsp.get_client_by_id(id)
  assert(vim.wait(patience, function() return client.initialized end), 'the server did not start')

  local function ask(method, params)
    params = params or vim.lsp.util.make_position_params(0, 'utf-16')
    local reply = assert(client.request_sync('textDocument/' .. method, params, patience, vim.api.nvim_get_current_buf()))
    assert(not reply.err, vim.inspect(reply.err))
    return reply.result
  end
  local function await(count)
    assert(vim.wait(patience, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
    return vim.diagnostic.get(0)
  end
  local function line() return vim.api.nvim_get_current_line() end

  vim.api.nvim_buf_set_lines(0, 1, 1, false, { '😀é {{user.nmae}}' })
  local mistake = await(1)[1]
  vim.api.nvim_win_set_cursor(0, { mistake.lnum + 1, mistake.col })
  assert(line():sub(mistake.col + 1, mistake.end_col) == 'nmae', vim.inspect(mistake))

  local range = vim.lsp.util.make_range_params(0, 'utf-16')
  range.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask('codeAction', range)[1].edit, 'utf-16')
  await(0)

  assert(ask('hover').contents.value:find('Name is what others see'), 'hover')
  assert(ask('completion')[2].label == 'avatar_url', 'completion')
  assert(ask('documentSymbol')[1].name == 'user', 'symbols')
  assert(#ask('references') == 2, 'references')
  local definition = ask('definition')[1]

  vim.lsp.util.apply_text_edits(ask('formatting', vim.lsp.util.make_formatting_params()), vim.api.nvim_get_current_buf(), 'utf-16')
  assert(line() == '😀é {{ user.name }}', line())

  vim.api.nvim_buf_set_lines(0, 2, 2, false, { '😀é {{ user.greet(1) }}' })
  vim.api.nvim_win_set_cursor(0, { 3, #'😀é {{ user.greet(' })
  local help = ask('signatureHelp')
  local shown, active = vim.lsp.util.convert_signature_help_to_markdown_lines(help)
  assert(shown[1]:sub(active[1] + 1, active[2]) == 'times int', vim.inspect(help))

  vim.api.nvim_win_set_cursor(0, { 3, #'😀é {{ u' })
  local rename = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), { newName = 'member' })
  vim.lsp.util.apply_workspace_edit(ask('rename', rename), 'utf-16')
  assert(line() == '😀é {{ member.greet(1) }}', line())
  local row = vim.api.nvim_buf_get_lines(vim.fn.bufnr('web/_row.twig'), 0, 1, true)[1]
  assert(row == '{{ member.avatar_url }}', row)

  vim.lsp.util.jump_to_location(definition, 'utf-16')
  assert(vim.fn.expand('%:t') == 'models.go' and vim.fn.expand('<cword>') == 'Name', line())
end

local ok, err = pcall(session)
io.stdout:write(ok and 'session complete\n' or err .. '\n')
vim.cmd(ok and 'qall!' or 'cquit')
