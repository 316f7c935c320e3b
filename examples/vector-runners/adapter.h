/* The functions that an emulator implements for runner.c. The JSON Schema lists the signals and the initial state. */
#ifndef TRACKZERO_ADAPTER_H
#define TRACKZERO_ADAPTER_H

#include <cjson/cJSON.h>
#include <stdint.h>

/* Starts a test at time 0. `test` has the properties chip, clockHertz and signals. */
void emulator_start(const cJSON *test);

int emulator_read(int reg);
void emulator_write(int reg, int value);

/* Returns what emulator_read would, with no side effect. */
int emulator_peek(int reg);

/* Runs for 1 to max_nanos nanoseconds, and returns how many. It stops when BUSY or an output changes. */
int64_t emulator_advance(int64_t max_nanos);

/* These return the level of one of the test's signals, and how often it has become asserted. */
int emulator_get_signal(const char *signal);
int emulator_count_edges(const char *signal);

void emulator_set_signal(const char *signal, int value);

/* `disk` is an element of the test's disks, whose paths are relative to `directory`. */
void emulator_insert(int drive, const cJSON *disk, const char *directory);
void emulator_eject(int drive);

/* Only tests with the tag drive-model call it. */
void emulator_set_drive(int drive, const char *model, double rpm, int double_step);

#endif
