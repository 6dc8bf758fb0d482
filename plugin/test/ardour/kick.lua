ardour { ["type"] = "dsp", name = "Test kick", license = "MIT", author = "Smolder", description = "The same mono recording in each block" }

function dsp_ioconfig() return { { audio_in = 1, audio_out = 1 } } end

local kick = { --[[ samples ]] }

function dsp_run(_, outputs, frames)
  local samples = outputs[1]:array()
  for i = 1, frames do samples[i] = kick[i] or 0 end
end
