/*
 * Values as people type them: in any letter case, with spaces around them. Each function returns
 * 0, or -EINVAL (malformed) or -ERANGE (out of range) with `problem` set and `value` untouched.
 */
#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/problem.h"

/* Decimal, where 08 is 8, or 0x hex. */
int parse_number(struct span text, int min, int max, int *value, struct problem *problem);

/* 0..max, or a percentage of max. */
int parse_level(struct span text, int max, int *value, struct problem *problem);

/* A number that may have a fraction after a point or a comma, and an exponent. */
int parse_decimal(struct span text, double min, double max, double *value, struct problem *problem);

/* Gives 0 or 1. */
int parse_boolean(struct span text, int *value, struct problem *problem);

/* Gives the index of the word in `words`, which ends with NULL. */
int parse_choice(struct span text, const char *const *words, int *value, struct problem *problem);

/* Pairs of hex digits, with or without 0x, spaces and commas. Returns the count of bytes. */
int parse_hex(struct span text, uint8_t *bytes, size_t size, struct problem *problem);

/* Appends the form that parse_hex() reads. */
void format_hex(struct buffer *out, const uint8_t *bytes, size_t count, const char *separator);
