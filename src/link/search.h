/* The search for the module among the baud rates, or bus addresses, that it may have. */
#pragma once

#include "orbitalfs/link/link.h"

/* `baud` is the user's option. Release it with free(). */
struct search *search_create(int baud, const struct transport *transport, struct state *state);

/* The rate or address for the attempt that follows so many failures. With 0, the likeliest. */
unsigned search_choose(const struct search *search, int failures);

/* How many rates or addresses there are to try. */
int search_count(const struct search *search);

/* Makes the transport's present rate or address the likeliest. */
void search_prefer_present(struct search *search);

/* The module is about to be told to move. Both places are stored, in case of a crash. */
void search_expect_move(struct search *search, unsigned baud_or_address);

/* The module has answered at the transport's present rate or address. */
void search_end(struct search *search);
