ardour { ["type"] = "dsp", name = "Test source", license = "MIT", author = "Smolder", description = "A sine of 750 Hz, or a click on the first frame of each block" }

function dsp_ioconfig() return { { audio_in = 2, audio_out = 2 } } end

function dsp_params()
  return {
    { ["type"] = "input", name = "Amplitude", min = 0, max = 1, default = 0 },
    { ["type"] = "input", name = "Clicks", min = 0, max = 1, default = 0 },
  }
end

local rate, frame = 0, 0

function dsp_init(sampleRate) rate = sampleRate end

function dsp_run(_, outputs, frames)
  local controls = CtrlPorts:array()
  local amplitude, clicks = controls[1], controls[2] > 0
  local samples = outputs[1]:array()
  for i = 1, frames do
    if clicks then
      samples[i] = i == 1 and amplitude or 0
    else
      samples[i] = amplitude * math.sin(2 * math.pi * 750 * (frame + i) / rate)
    end
  end
  frame = frame + frames
  ARDOUR.DSP.copy_vector(outputs[2], outputs[1], frames)
end
