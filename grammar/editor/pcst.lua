-- PCST for Neovim 0.7 and later. Set vim.g.pcst_command if `pcst` is not on the PATH.
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.pcst",
  callback = function(event)
    vim.bo[event.buf].filetype = "pcst"
    vim.bo[event.buf].commentstring = "// %s"
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    local config = { name = "pcst", cmd = { vim.g.pcst_command or "pcst", "lsp" } }
    if vim.lsp.start then
      vim.lsp.start(config)
    else
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
