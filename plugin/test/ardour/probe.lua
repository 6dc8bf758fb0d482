ardour { ["type"] = "dsp", name = "Test probe", license = "MIT", author = "Smolder", description = "Measures each block" }

function dsp_ioconfig() return { { audio_in = 2, audio_out = 2 } } end

function dsp_params()
  return {
    { ["type"] = "output", name = "Seconds", min = 0, max = 1e6 },
    { ["type"] = "output", name = "RMS", min = 0, max = 100 },
    { ["type"] = "output", name = "Frame of the peak", min = 0, max = 1e6 },
    { ["type"] = "output", name = "Block size", min = 0, max = 1e6 },
  }
end

local rate, seconds = 0, 0

function dsp_init(sampleRate) rate = sampleRate end

function dsp_run(inputs, _, frames)
  local samples = inputs[2]:array()
  local energy, peak, peakFrame = 0, 0, 0
  for i = 1, frames do
    local power = samples[i] ^ 2
    energy = energy + power
    if power > peak then peak, peakFrame = power, i - 1 end
  end
  seconds = seconds + frames / rate
  local controls = CtrlPorts:array()
  controls[1], controls[2], controls[3] = seconds, math.sqrt(energy / frames), peakFrame
  controls[4] = frames
end
