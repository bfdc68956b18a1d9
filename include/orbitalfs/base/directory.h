#pragma once

#include "orbitalfs/base/problem.h"

/*
 * Opens a directory that nobody else can have planted or can write to, creating what is missing.
 * `path` is absolute. Returns the descriptor; -EPERM means that the path is not to be trusted.
 */
int directory_open_private(const char *path, struct problem *problem);
