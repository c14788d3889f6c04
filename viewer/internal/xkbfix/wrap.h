#define _GNU_SOURCE
#include <dlfcn.h>

// ORIGINAL is the library's own version of a function that is defined here.
#define ORIGINAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

// HIDE keeps such a function within our program. An attribute would clash with the library's header.
#define HIDE(name) __asm__(".hidden " #name)
