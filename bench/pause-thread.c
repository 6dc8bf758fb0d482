/* Pauses one thread and leaves the rest of its process running, as a stalled core does: pause-thread THREAD_ID MS */
#include <stdio.h>
#include <stdlib.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
  if (argc != 3) return 1;
  pid_t thread = atoi(argv[1]);
  if (ptrace(PTRACE_SEIZE, thread, 0, 0) || ptrace(PTRACE_INTERRUPT, thread, 0, 0)) {
    perror("cannot pause the thread");
    return 1;
  }
  waitpid(thread, NULL, __WALL);
  usleep(1000 * atof(argv[2]));
  return ptrace(PTRACE_DETACH, thread, 0, 0) != 0;
}
