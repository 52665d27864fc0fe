-- Tests the runtime folder against the vass on the PATH. From the project's root:
--   nvim --headless --clean -n --cmd 'set rtp^=editors/neovim' -c 'luafile editors/neovim/test/run.lua'

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "never saw " .. what)
end

--- The virtual text on a line, counted from 1.
local function lenses(line)
  local texts = {}
  for name, namespace in pairs(vim.api.nvim_get_namespaces()) do
    if not name:find("diagnostic") then
      for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, { line - 1, 0 }, { line - 1, -1 }, { details = true })) do
        for _, chunk in ipairs(mark[4].virt_text or {}) do
          table.insert(texts, chunk[1])
        end
      end
    end
  end
  return table.concat(texts)
end

local function await_lens(line, start)
  await("a lens that starts with " .. start, function()
    return vim.startswith(lenses(line), start)
  end)
end

local function set_line(line, text)
  vim.api.nvim_buf_set_lines(0, line - 1, line, true, { text })
end

local function await_error(line)
  local function errors()
    return vim.diagnostic.get(0, { lnum = line - 1, severity = vim.diagnostic.severity.ERROR })
  end
  await("an error on line " .. line, function()
    return #errors() > 0
  end)
  return errors()[1]
end

local folder = vim.fn.tempname() .. "/modèles (1) & more"
vim.fn.mkdir(folder, "p")
vim.fn.writefile({
  "# a^n b^n",
  "vass Equal {",
  "  counters x",
  "  initial p",
  "  final q",
  "  p -> p on a do x += 1",
  "  p -> q",
  "  q -> q on b do x -= 1",
  "}",
  "assert separable(Equal, Equal . /b/)",
}, folder .. "/model.vass")

local warnings = {}
vim.notify = function(message)
  table.insert(warnings, message)
end

local tests = {
  { "a file is recognised and highlighted", function()
    vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/model.vass"))
    assert(vim.bo.filetype == "vass")
    assert(vim.fn.synIDattr(vim.fn.synID(10, 1, 1), "name") == "vassQuery")
  end },
  { "opening shows the verdict", function()
    await_lens(10, "✓ separable")
  end },
  { "an edit takes it away, and saving brings the next", function()
    set_line(10, "assert separable(Equal, Equal . /b+/)")
    await_lens(10, "separable?")
    vim.cmd("silent write")
    await_lens(10, "✗ not separable")
    assert(await_error(10).message:find("a^N b^N", 1, true))
  end },
  { ":Vass run checks without saving", function()
    set_line(10, "assert not empty(Equal)")
    await_lens(10, "empty?")
    vim.cmd("10")
    vim.cmd("Vass run")
    await_lens(10, "✓")
  end },
  { "a verdict returns to a line that is written anew", function()
    set_line(10, "assert not empty(Equal)")
    vim.cmd("doautocmd TextChanged")
    await_lens(10, "✓")
  end },
  { "a hover has no picture's address", function()
    local at = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 9, character = 8 } }
    set_line(10, "assert separable(Equal, Equal . /b/)")
    vim.cmd("silent write")
    await_lens(10, "✓ separable")
    local hover = select(2, next(vim.lsp.buf_request_sync(0, "textDocument/hover", at, 60000))).result.contents.value
    assert(hover:find("separable") and not hover:find("data:"), hover)
  end },
  { "an error stands on its token after wide characters", function()
    local line = '  p -> p on "é😀" do y += 1'
    set_line(6, line)
    assert(await_error(6).col == line:find("y") - 1)
  end },
  { "nothing is deprecated, and nothing failed on the way", function()
    assert(#warnings == 0, warnings[1])
    assert(vim.v.errmsg == "", vim.v.errmsg)
  end },
}

local failed = 0
for _, test in ipairs(tests) do
  local ok, problem = pcall(test[2])
  io.stdout:write(ok and "ok   " or "FAIL ", test[1], ok and "" or ": " .. tostring(problem), "\n")
  failed = failed + (ok and 0 or 1)
end
io.stdout:write(("neovim: %d passed, %d failed\n"):format(#tests - failed, failed))
vim.cmd(failed == 0 and "qall!" or "cquit")
