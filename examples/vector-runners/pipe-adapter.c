/*
 * An adapter for an emulator in another process, which the shell command in EMULATOR starts. Each call is a line with a
 * JSON array of its name and arguments. A call that has a result gets a line with that number.
 */
#include "adapter.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static FILE *requests, *replies;

static void exit_with_error(const char *message) {
    fprintf(stderr, "pipe-adapter: %s\n", message);
    exit(2);
}

static void start_process(void) {
    const char *command = getenv("EMULATOR");
    int to_child[2], from_child[2];
    if (!command) exit_with_error("EMULATOR is not set");
    pid_t child = pipe(to_child) || pipe(from_child) ? -1 : fork();
    if (child < 0) exit_with_error("cannot start EMULATOR");
    if (child == 0) {
        dup2(to_child[0], STDIN_FILENO);
        dup2(from_child[1], STDOUT_FILENO);
        close(to_child[1]);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    close(to_child[0]);
    close(from_child[1]);
    requests = fdopen(to_child[1], "w");
    replies = fdopen(from_child[0], "r");
}

static int64_t query(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(requests, format, arguments);
    va_end(arguments);
    fflush(requests);
    long long result;
    if (fscanf(replies, "%lld", &result) != 1) exit_with_error("EMULATOR did not reply");
    return result;
}

static void send_json(const cJSON *json, const char *suffix) {
    char *text = cJSON_PrintUnformatted(json);
    fprintf(requests, "%s%s", text, suffix);
    cJSON_free(text);
}

void emulator_start(const cJSON *test) {
    if (!requests) start_process();
    fputs("[\"start\",", requests);
    send_json(test, "]\n");
}

void emulator_insert(int drive, const cJSON *disk, const char *directory) {
    cJSON *path = cJSON_CreateString(directory);
    fprintf(requests, "[\"insert\",%d,", drive);
    send_json(disk, ",");
    send_json(path, "]\n");
    cJSON_Delete(path);
}

void emulator_set_drive(int drive, const char *model, double rpm, int double_step) {
    fprintf(requests, "[\"setDrive\",%d,\"%s\",%g,%d]\n", drive, model, rpm, double_step);
}

int emulator_read(int reg) { return query("[\"read\",%d]\n", reg); }
int emulator_peek(int reg) { return query("[\"peek\",%d]\n", reg); }
int64_t emulator_advance(int64_t max_nanos) { return query("[\"advance\",%lld]\n", (long long)max_nanos); }
int emulator_get_signal(const char *signal) { return query("[\"getSignal\",\"%s\"]\n", signal); }
int emulator_count_edges(const char *signal) { return query("[\"countEdges\",\"%s\"]\n", signal); }
void emulator_write(int reg, int value) { fprintf(requests, "[\"write\",%d,%d]\n", reg, value); }
void emulator_set_signal(const char *signal, int value) { fprintf(requests, "[\"setSignal\",\"%s\",%d]\n", signal, value); }
void emulator_eject(int drive) { fprintf(requests, "[\"eject\",%d]\n", drive); }
