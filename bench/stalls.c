/* Wakes every millisecond, and prints how many milliseconds late it was whenever that is more than argv[1]. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now_ms(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e3 * time.tv_sec + 1e-6 * time.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 2) return 1;
  for (double before = now_ms(), after;; before = after) {
    nanosleep(&(struct timespec){0, 1000000}, NULL);
    after = now_ms();
    if (after - before - 1 <= atof(argv[1])) continue;
    printf("%.1f\n", after - before - 1);
    fflush(stdout);
  }
}
