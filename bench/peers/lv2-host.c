/* Runs LV2 plug-ins side by side over planar stereo floats from standard input, as the tracks of a mix.
 * Usage: lv2-host RATE BLOCK FRAMES PASSES TRACK...
 * A track is its URI, and then any of these words:
 *   from=FRAME                   where in the input it starts, going round
 *   SYMBOL=VALUE                 a control
 *   SYMBOL=VALUE@FRAME           a control that changes at that frame of each pass
 *   SYMBOL=LOW~HIGH              a control that sweeps up and down once a second, with a change in every block
 * Sidechains get silence. It writes the first track's left output of the last pass to standard output, and then the
 * nanoseconds of each block of each pass, all as floats. */
#include <lilv/lilv.h>
#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_BLOCK = 4096, MAX_PORTS = 256, MAX_TRACKS = 64, MAX_MOVES = 256, ATOM_BYTES = 8192 };

typedef struct {
  const LilvPlugin *plugin;
  LilvInstance *instance;
  float controls[MAX_PORTS];
  uint32_t audio[2][2], channels[2];
  size_t from;
} Track;

/* It sweeps if `frame` is negative. */
typedef struct {
  float *control, low, high;
  long frame;
} Move;

static LilvWorld *world;
static Track tracks[MAX_TRACKS];
static Move moves[MAX_MOVES];
static int track_count, move_count;
static LV2_Atom_Sequence *events[2];

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char *uri) {
  static char *known[256];
  int i = 0;
  while (known[i] && strcmp(known[i], uri)) i++;
  if (!known[i]) known[i] = strdup(uri);
  return i + 1;
}

static double now_ns(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e9 * time.tv_sec + time.tv_nsec;
}

static void add_track(const char *uri, double rate) {
  static LV2_URID_Map map = {NULL, map_uri};
  static float silence[MAX_BLOCK];
  Track *track = &tracks[track_count++];
  const LilvPlugin *plugin = track->plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world), lilv_new_uri(world, uri));
  track->instance = plugin ? lilv_plugin_instantiate(plugin, rate, (const LV2_Feature *[]){&(LV2_Feature){LV2_URID__map, &map}, NULL}) : NULL;
  if (!track->instance) exit(1);
  lilv_plugin_get_port_ranges_float(plugin, NULL, NULL, track->controls);
  for (uint32_t p = 0; p < lilv_plugin_get_num_ports(plugin); p++) {
    const LilvPort *port = lilv_plugin_get_port_by_index(plugin, p);
    int is_output = lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_CORE__OutputPort));
    void *data = &track->controls[p];
    if (lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_ATOM__AtomPort))) data = events[is_output];
    if (lilv_port_has_property(plugin, port, lilv_new_uri(world, LV2_CORE_PREFIX "isSideChain"))) data = silence;
    else if (lilv_port_is_a(plugin, port, lilv_new_uri(world, LV2_CORE__AudioPort))) track->audio[is_output][track->channels[is_output]++] = p;
    lilv_instance_connect_port(track->instance, p, data);
  }
  lilv_instance_activate(track->instance);
}

static void read_word(Track *track, char *word) {
  char *rest = strchr(word, '=');
  *rest++ = 0;
  if (!strcmp(word, "from")) return (void)(track->from = atol(rest));
  const LilvPort *port = lilv_plugin_get_port_by_symbol(track->plugin, lilv_new_string(world, word));
  if (!port) exit(1);
  float *control = &track->controls[lilv_port_get_index(track->plugin, port)], value = strtof(rest, &rest);
  if (*rest == '@') moves[move_count++] = (Move){control, value, value, atol(rest + 1)};
  else if (*rest == '~') moves[move_count++] = (Move){control, value, atof(rest + 1), -1};
  else *control = value;
}

int main(int argc, char **argv) {
  if (argc < 6) return 2;
  const double rate = atof(argv[1]);
  const size_t block = atol(argv[2]), frames = atol(argv[3]), passes = atol(argv[4]), blocks = frames / block;
  float *in = calloc(2 * frames, 4), *out = calloc(frames, 4), *times = calloc(passes * blocks, 4), played[2][MAX_BLOCK];
  if (frames % block || fread(in, 4, 2 * frames, stdin) != 2 * frames) return 1;

  world = lilv_world_new();
  lilv_world_load_all(world);
  for (int side = 0; side < 2; side++) events[side] = calloc(1, ATOM_BYTES);
  events[0]->atom = (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), map_uri(NULL, LV2_ATOM__Sequence)};
  for (int a = 5; a < argc; a++)
    if (strchr(argv[a], '=')) read_word(&tracks[track_count - 1], argv[a]);
    else add_track(argv[a], rate);

  for (size_t n = 0; n < passes * blocks; n++) {
    const size_t at = n % blocks * block;
    const float share = fabs(2 * fmod(at / rate, 1) - 1);
    for (Move *move = moves; move < moves + move_count; move++)
      if (move->frame < 0 || move->frame / block == at / block) *move->control = move->low + share * (move->high - move->low);
    const double start = now_ns();
    for (Track *track = tracks + track_count - 1; track >= tracks; track--) {
      for (uint32_t c = 0; c < track->channels[0]; c++) {
        lilv_instance_connect_port(track->instance, track->audio[0][c], in + c * frames + (track->from / block * block + at) % frames);
        lilv_instance_connect_port(track->instance, track->audio[1][c], played[c]);
      }
      events[1]->atom.size = ATOM_BYTES - sizeof(LV2_Atom);
      lilv_instance_run(track->instance, block);
    }
    times[n] = now_ns() - start;
    memcpy(out + at, played[0], 4 * block);
  }
  return fwrite(out, 4, frames, stdout) != frames || fwrite(times, 4, passes * blocks, stdout) != passes * blocks;
}
