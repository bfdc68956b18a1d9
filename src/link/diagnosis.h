/* Tells the owner of a module that gives no usable answer what may be wrong, and what to try. */
#pragma once

#include "orbitalfs/link/link.h"

/* `heard` is what came in place of an answer, and `baud` the rate that was most likely. */
void diagnose_silence(struct problem *problem, const struct link_options *options, bool polled,
		      unsigned baud, struct span heard);
