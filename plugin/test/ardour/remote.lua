-- An action hook for Ardour's window. Ten times a second it looks for a script from the rig, runs it and writes the result.
local function factory()
  return function()
    local asked = FOLDER .. "/question.lua"
    local file = Session and io.open(asked)
    if not file then return end
    local script = file:read("a")
    file:close()
    local number = script:match("%d+")
    if number == answered then return end
    answered = number
    local isDone, result = pcall(function() return assert(load(script, "question", "t", _ENV))() end)
    file = io.open(FOLDER .. "/answer.txt", "w")
    file:write(number, isDone and " done " or " failed ", tostring(result), "\nend")
    file:close()
  end
end

-- As Ardour stores a hook.
s = { n = "Remote", s = "", f = string.dump(factory), a = {} }
