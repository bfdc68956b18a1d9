/* The numbers on the command line, as a slider's whole units, so that 0.1 + 0.2 is 0.3. */
#pragma once

#include "menu/slider.h"
#include "options.h"

/* Sets the limits, the step and the value, with as many decimals as the finest of them needs. */
int number_parse_options(const struct options *options, struct slider *slider,
			 struct problem *problem);
