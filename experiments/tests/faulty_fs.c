// Preloaded into nukc, this makes every path with FAULT_UNDER in it behave like a troubled network file
// system.
//
//   FAULT_LOCK=ERRNO    Locking fails so. With 0 it succeeds but locks nothing, as seen from another node.
//   FAULT_UNLOCK=ERRNO  Only unlocking fails.
//   FAULT_STALE=once    Each call fails with ESTALE the first time that it comes from some call stack, and
//   its
//                       name is added to the file `faults`. A descriptor then stays stale, and what was
//                       written to it since the last sync is lost.
//   FAULT_STALE=always  Each call fails so.
//   FAULT_HOLD=N        The N-th rename to runs.csv makes the file `held`, and waits for the file `go`.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

enum { kMostDescriptors = 1024, kMostStacks = 4096, kMostFrames = 64 };

static struct {
  int is_shared;
  int is_stale;
  off_t synced;
} files[kMostDescriptors];

static int is_shared_path(const char* path) {
  const char* under = getenv("FAULT_UNDER");
  return under != NULL && strstr(path, under) != NULL;
}

static int is_shared_file(int file) { return file >= 0 && file < kMostDescriptors && files[file].is_shared; }

static void note(const char* path, const char* text) {
  FILE* file = fopen(path, "a");
  fprintf(file, "%s\n", text);
  fclose(file);
}

static int is_new_stack(void) {
  static uintptr_t seen[kMostStacks];
  static int count;
  void* frames[kMostFrames];
  uintptr_t hash = 0;
  for (int i = backtrace(frames, kMostFrames); i-- > 0;) hash = hash * 1000003 + (uintptr_t)frames[i];
  for (int i = 0; i < count; ++i) {
    if (seen[i] == hash) return 0;
  }
  if (count == kMostStacks) abort();
  seen[count++] = hash;
  return 1;
}

static int goes_stale(const char* call) {
  const char* mode = getenv("FAULT_STALE");
  if (mode == NULL || (strcmp(mode, "always") != 0 && !is_new_stack())) return 0;
  note("faults", call);
  errno = ESTALE;
  return 1;
}

static int path_fails(const char* call, const char* path) { return is_shared_path(path) && goes_stale(call); }

static int file_fails(const char* call, int file) {
  if (!is_shared_file(file) || (!files[file].is_stale && !goes_stale(call))) return 0;
  files[file].is_stale = 1;
  (void)!ftruncate(file, files[file].synced);
  errno = ESTALE;
  return 1;
}

int open(const char* path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  const mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  if (path_fails("open", path)) return -1;
  const int file = REAL(open)(path, flags, mode);
  if (file >= 0 && file < kMostDescriptors) files[file].is_shared = is_shared_path(path);
  return file;
}

int close(int file) {
  if (is_shared_file(file)) memset(&files[file], 0, sizeof files[file]);
  return REAL(close)(file);
}

ssize_t read(int file, void* bytes, size_t size) {
  return file_fails("read", file) ? -1 : REAL(read)(file, bytes, size);
}

ssize_t write(int file, const void* bytes, size_t size) {
  return file_fails("write", file) ? -1 : REAL(write)(file, bytes, size);
}

int fdatasync(int file) {
  if (file_fails("fdatasync", file)) return -1;
  if (is_shared_file(file)) files[file].synced = lseek(file, 0, SEEK_CUR);
  return REAL(fdatasync)(file);
}

int stat(const char* path, struct stat* status) {
  return path_fails("stat", path) ? -1 : REAL(stat)(path, status);
}

int access(const char* path, int mode) { return path_fails("access", path) ? -1 : REAL(access)(path, mode); }

int mkdir(const char* path, mode_t mode) { return path_fails("mkdir", path) ? -1 : REAL(mkdir)(path, mode); }

char* realpath(const char* path, char* real) {
  return path_fails("realpath", path) ? NULL : REAL(realpath)(path, real);
}

struct dirent* readdir(DIR* folder) {
  char link[64];
  char path[4096] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", dirfd(folder));
  if (readlink(link, path, sizeof path - 1) > 0 && path_fails("readdir", path)) return NULL;
  return REAL(readdir)(folder);
}

int rename(const char* from, const char* to) {
  static int tables;
  const char* hold = getenv("FAULT_HOLD");
  if (hold != NULL && strstr(to, "runs.csv") != NULL && ++tables == atoi(hold)) {
    note("held", from);
    while (access("go", F_OK) != 0) usleep(5000);
  }
  return path_fails("rename", to) ? -1 : REAL(rename)(from, to);
}

int fcntl(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  struct flock* range = va_arg(rest, struct flock*);
  va_end(rest);
  if (is_shared_file(file) && (command == F_SETLK || command == F_SETLKW)) {
    if (file_fails("fcntl", file)) return -1;
    const char* fault = getenv("FAULT_LOCK");
    if (fault == NULL && range->l_type == F_UNLCK) fault = getenv("FAULT_UNLOCK");
    if (fault != NULL) {
      errno = atoi(fault);
      return errno == 0 ? 0 : -1;
    }
  }
  return REAL(fcntl)(file, command, range);
}
