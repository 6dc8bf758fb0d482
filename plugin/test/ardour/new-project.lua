-- An empty project. With its window, Ardour asks about the audio device for a new one.
local backend = AudioEngine:set_backend("None (Dummy)", "", "")
backend:set_driver("Normal Speed")
backend:set_device_name("Silence")
assert(create_session(arg[1], "Song", 48000), "Ardour made no session")
Session:save_state("", false, false, false, false, false)
close_session()
