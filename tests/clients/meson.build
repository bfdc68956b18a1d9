# Tests of the programs that use only the mounted files.
