-- Connects .vass buffers to one `vass lsp`, and keeps the verdicts beside the queries current.
-- It draws them itself, since Neovim 0.12 does not refresh a code lens when a server asks it to.
local M = {}

--- The subcommands of :Vass, each with the name of its argument if it takes one.
local commands = {
  run = false, runAll = false, cancel = false, tryLonger = false, explain = false, showSeparator = false,
  exportMonitor = "format", replay = "log",
}

local namespace = vim.api.nvim_create_namespace("vass")
local highlights = { holds = "DiagnosticHint", fails = "DiagnosticError", unknown = "DiagnosticWarn" }

---@type integer|nil
local client_id

--- Shows the result of vass/queries in its buffer, if that is loaded.
local function show_verdicts(_, list)
  for _, buffer in ipairs(list and vim.api.nvim_list_bufs() or {}) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.uri_from_bufnr(buffer) == list.uri then
      vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
      for _, query in ipairs(list.queries) do
        local line, highlight = query.range.start.line, query.assertion and highlights[query.status] or "Comment"
        if line < vim.api.nvim_buf_line_count(buffer) then
          vim.api.nvim_buf_set_extmark(buffer, namespace, line, 0, { virt_text = { { query.title, highlight } }, hl_mode = "combine" })
        end
      end
    end
  end
end

---@param buffer integer
---@param words string what follows :Vass
local function execute(buffer, words)
  local command, given = words:match("^(%S*)%s*(.*)$")
  local target = { uri = vim.uri_from_bufnr(buffer), line = vim.fn.line(".") - 1 }
  if commands[command] and given ~= "" then
    target[commands[command]] = command == "replay" and vim.uri_from_fname(vim.fn.fnamemodify(given, ":p")) or given
  end
  vim.lsp.buf_request(buffer, "workspace/executeCommand", { command = "vass." .. command, arguments = { target } })
end

---@param start string the word so far
---@param line string
---@return string[]
local function complete(start, line)
  if line:match("%sreplay%s") then
    return vim.fn.getcompletion(start, "file")
  end
  local words = line:match("%sexportMonitor%s") and { "c", "go", "py", "vass" } or vim.fn.sort(vim.tbl_keys(commands))
  return vim.tbl_filter(function(word)
    return vim.startswith(word, start)
  end, words)
end

---@param buffer integer
local function on_attach(_, buffer)
  vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  vim.api.nvim_buf_create_user_command(buffer, "Vass", function(call)
    execute(buffer, call.args)
  end, { nargs = "+", complete = complete })

  -- A mark may slip or vanish with its line, though the queries are as they were.
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave", "BufWinEnter" }, {
    group = vim.api.nvim_create_augroup("vass." .. buffer, {}),
    buffer = buffer,
    callback = function()
      if client_id then
        vim.lsp.buf_request(buffer, "vass/queries", { textDocument = { uri = vim.uri_from_bufnr(buffer) } }, show_verdicts)
      end
    end,
  })
end

local function on_exit()
  client_id = nil
  vim.schedule(function()
    for _, buffer in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
      vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
    end
  end)
end

--- Attaches the server to a buffer, and starts it if it does not run.
---@param buffer integer
function M.attach(buffer)
  local config = {
    name = "vass",
    cmd = { vim.g.vass_program or "vass", "lsp" },
    cmd_cwd = vim.fn.expand("~"), -- so that no program of that name in the opened folder is run
    settings = { vass = vim.g.vass_settings or vim.empty_dict() },
    init_options = { queries = true, pictures = false },
    on_attach = on_attach,
    on_exit = on_exit,
    handlers = { ["vass/queries"] = show_verdicts },
  }
  if vim.fn.executable(config.cmd[1]) == 0 then
    vim.notify_once("vass: put the program on the PATH, or set vim.g.vass_program", vim.log.levels.WARN)
  elseif vim.lsp.start then
    client_id = vim.lsp.start(config, {
      bufnr = buffer,
      reuse_client = function(client)
        return client.name == config.name
      end,
    })
  else -- Neovim 0.7
    client_id = client_id or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(buffer, client_id)
  end
end

return M
