/* A C callback that copies input to output, at the device's default low latency: callback FRAMES DEVICE */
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
  if (argc != 3 || Pa_Initialize()) return 1;
  PaDeviceIndex device = Pa_GetDeviceCount() - 1;
  while (device >= 0 && strcmp(Pa_GetDeviceInfo(device)->name, argv[2])) device--;
  if (device < 0) return 1;
  PaStreamParameters both = {device, 2, paFloat32, Pa_GetDeviceInfo(device)->defaultLowInputLatency, NULL};
  if (Pa_OpenStream(&stream, &both, &both, 48000, atoi(argv[1]), paNoFlag, copy, NULL) || Pa_StartStream(stream)) return 1;
  puts("Running");
  fflush(stdout);
  getchar();
  return Pa_Terminate();
}
