#pragma once

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h> /* MIN, MAX */

#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define CLAMP(value, low, high) MIN(MAX(value, low), high)
#define CONTAINER_OF(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* A number that is not known, or not set. */
enum { UNKNOWN = -1 };

/* Returns a copy on the heap, or NULL when out of memory. */
static inline void *memory_clone(const void *bytes, size_t size)
{
	void *copy = malloc(size);

	return copy ? memcpy(copy, bytes, size) : NULL;
}

/* CLONE(struct point, .x = 1) is a new struct on the heap, or NULL. Members not named are zero. */
#define CLONE(type, ...) ((type *)memory_clone(&(type){__VA_ARGS__}, sizeof(type)))
