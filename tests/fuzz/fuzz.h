/* What the fuzz targets share. A broken invariant aborts, which libFuzzer reports as a finding. */
#pragma once

#include "orbitalfs/screen/screen.h"

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

_Noreturn void fuzz_fail(const char *file, int line, const char *condition);

/* Takes a byte from the front of the input; 0 when it is used up. */
uint8_t fuzz_take(struct span *input);
struct geometry fuzz_take_geometry(struct span *input);

/* A negative errno, explained in one line. */
void require_refusal(int error, const struct problem *problem);

/* Renders, and requires a frame that is safe to send and that renders the same again. */
void require_render(struct screen *screen, const struct geometry *geometry, usec_t now,
		    struct frame *frame);
