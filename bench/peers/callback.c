/* The peer for latency: a C callback that copies input to output, at the device's default low latency. */
#include <portaudio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int copy(const void *in, void *out, unsigned long frames, const PaStreamCallbackTimeInfo *time,
                PaStreamCallbackFlags flags, void *user) {
  memcpy(out, in, frames * 2 * sizeof(float));
  return paContinue;
}

int main(int argc, char **argv) {
  PaStream *stream;
  if (argc != 2 || Pa_Initialize()) return 1;
  PaDeviceIndex device = Pa_GetDefaultInputDevice();
  if (device == paNoDevice) return 1;
  PaStreamParameters both = {device, 2, paFloat32, Pa_GetDeviceInfo(device)->defaultLowInputLatency, NULL};
  if (Pa_OpenStream(&stream, &both, &both, 48000, atoi(argv[1]), paNoFlag, copy, NULL) || Pa_StartStream(stream)) return 1;
  puts("Running");
  fflush(stdout);
  getchar();
  return Pa_Terminate();
}
