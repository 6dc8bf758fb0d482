/* Runs a stereo LV2 plug-in over planar floats from standard input, in blocks of 128 at 48 kHz.
 * Usage: lv2-host URI FRAMES PASSES [SYMBOL VALUE]...
 * Audio inputs after the first two get silence.
 * It writes the last pass's audio to standard output, and each pass's nanoseconds a frame to standard error. */
#include <lilv/lilv.h>
#include <lv2/atom/atom.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/options/options.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { BLOCK = 128, MOST_PORTS = 256, ATOM_BYTES = 8192 };

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char *uri) {
  static char *known[256];
  int i = 0;
  while (known[i] && strcmp(known[i], uri)) i++;
  if (!known[i]) known[i] = strdup(uri);
  return i + 1;
}

/* A worker is only for changes of state, and this host makes none. */
static LV2_Worker_Status refuse_work(LV2_Worker_Schedule_Handle handle, uint32_t size, const void *data) {
  return LV2_WORKER_ERR_UNKNOWN;
}

static double now_ns(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e9 * time.tv_sec + time.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc < 4) return 2;
  size_t frames = atol(argv[2]) / BLOCK * BLOCK;
  float *in = calloc(2 * frames, 4), *out = calloc(2 * frames, 4);
  if (fread(in, 4, 2 * frames, stdin) != 2 * frames) return 1;

  LilvWorld *world = lilv_world_new();
  lilv_world_load_all(world);
  const LilvPlugin *plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), lilv_new_uri(world, argv[1]));
  LV2_URID_Map map = {NULL, map_uri};
  LV2_Worker_Schedule worker = {NULL, refuse_work};
  const int32_t block = BLOCK;
  LV2_Options_Option options[2] = {
      {LV2_OPTIONS_INSTANCE, 0, map_uri(NULL, LV2_BUF_SIZE__maxBlockLength), sizeof block, map_uri(NULL, LV2_ATOM__Int), &block}};
  const LV2_Feature *features[] = {&(LV2_Feature){LV2_URID__map, &map}, &(LV2_Feature){LV2_OPTIONS__options, options},
                                   &(LV2_Feature){LV2_WORKER__schedule, &worker}, NULL};
  LilvInstance *instance = plugin ? lilv_plugin_instantiate(plugin, 48000, features) : NULL;
  if (!instance) return 1;

  static float controls[MOST_PORTS], silence[BLOCK];
  LV2_Atom_Sequence *events[2] = {calloc(1, ATOM_BYTES), calloc(1, ATOM_BYTES)};
  uint32_t audio[2][2], audio_count[2] = {0, 0};
  lilv_plugin_get_port_ranges_float(plugin, NULL, NULL, controls);
  for (uint32_t p = 0; p < lilv_plugin_get_num_ports(plugin); p++) {
    const LilvPort *port = lilv_plugin_get_port_by_index(plugin, p);
    int is_output = lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_CORE__OutputPort));
    for (int a = 4; a + 1 < argc; a += 2)
      if (!strcmp(argv[a], lilv_node_as_string(lilv_port_get_symbol(plugin, port)))) controls[p] = atof(argv[a + 1]);
    int is_audio = lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_CORE__AudioPort));
    if (is_audio && audio_count[is_output] == 2) lilv_instance_connect_port(instance, p, silence);
    else if (is_audio) audio[is_output][audio_count[is_output]++] = p;
    else if (lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_ATOM__AtomPort))) lilv_instance_connect_port(instance, p, events[is_output]);
    else lilv_instance_connect_port(instance, p, &controls[p]);
  }
  events[0]->atom = (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), map_uri(NULL, LV2_ATOM__Sequence)};

  lilv_instance_activate(instance);
  for (int pass = 0; pass < atoi(argv[3]); pass++) {
    double start = now_ns();
    for (size_t at = 0; at < frames; at += BLOCK) {
      for (int c = 0; c < 2; c++) {
        lilv_instance_connect_port(instance, audio[0][c], in + c * frames + at);
        lilv_instance_connect_port(instance, audio[1][c], out + c * frames + at);
      }
      events[1]->atom.size = ATOM_BYTES - sizeof(LV2_Atom);
      lilv_instance_run(instance, BLOCK);
    }
    fprintf(stderr, "ns %f\n", (now_ns() - start) / frames);
  }
  return fwrite(out, 4, 2 * frames, stdout) != 2 * frames;
}
