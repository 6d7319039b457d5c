// Preloaded into the router, it moves the wall clock by the seconds in the file that SOAK_CLOCK names. The steady clocks are left alone.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

static int (*real)(clockid_t, struct timespec *);
static const volatile long long *offset;

__attribute__((constructor)) static void start(void) {
  int file = open(getenv("SOAK_CLOCK"), O_RDONLY);
  real = dlsym(RTLD_NEXT, "clock_gettime");
  offset = mmap(NULL, sizeof *offset, PROT_READ, MAP_SHARED, file, 0);
  close(file);
}

int clock_gettime(clockid_t clock, struct timespec *time) {
  int result = real(clock, time);
  if (result == 0 && (clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE)) time->tv_sec += *offset;
  return result;
}
