/* Runs the output of `trackzero vectors` on the emulator that implements adapter.h. It needs POSIX and cJSON. */
#include "adapter.h"
#include <libgen.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STATUS = 0, DATA = 3, READ = -1, MAX_BYTES = 1 << 20, MAX_SCHEDULED = 64, MAX_SIGNALS = 32 };
enum condition { NEVER, BUSY, IDLE, SIGNAL };

static struct {
    const cJSON *test;
    int64_t time, request_count, duration;
    int step_index, last_read, byte_count, scheduled_count, base_edges[MAX_SIGNALS];
    struct { const int64_t *clock; int64_t due; const cJSON *step; } scheduled[MAX_SCHEDULED];
    unsigned char bytes[MAX_BYTES];
} run;
static const char *directory;
static jmp_buf on_failure;

static const cJSON *get_item(const cJSON *json, const char *key) { return cJSON_GetObjectItemCaseSensitive(json, key); }
static const char *get_string(const cJSON *json, const char *key) { return cJSON_GetStringValue(get_item(json, key)); }
static int64_t get_number(const cJSON *json, const char *key) { return cJSON_GetNumberValue(get_item(json, key)); }
static int get_flag(const cJSON *json, const char *key) { return cJSON_IsTrue(get_item(json, key)); }
static int has_value(const cJSON *json, const char *key, const char *text) { return !strcmp(get_string(json, key), text); }
static int parse_hex_byte(const char *hex) { return strtol((char[]){hex[0], hex[1], 0}, NULL, 16); }
static void run_step(const cJSON *step);

static void check_range(const char *name, long long actual, long long min, long long max) {
    if (actual >= min && actual <= max) return;
    printf("FAIL %s %s: step %d: %s: expected %lld..%lld, actual %lld\n", get_string(run.test, "chip"),
           get_string(run.test, "name"), run.step_index, name, min, max, actual);
    longjmp(on_failure, 1);
}

/* Returns the edges of `name` since the last command. With NULL, restarts the counts of all signals. */
static int update_edges(const char *name) {
    int *base = run.base_edges;
    for (const cJSON *signal = get_item(run.test, "signals")->child; signal; signal = signal->next, base++) {
        if (!name) *base = emulator_count_edges(signal->valuestring);
        else if (!strcmp(name, signal->valuestring)) return emulator_count_edges(name) - *base;
    }
    return 0;
}

static int access_register(int reg, int value) {
    if (reg == STATUS && value != READ) run.byte_count = update_edges(NULL);
    if (reg == DATA) run.request_count += emulator_get_signal("drq");
    if (value == READ) value = emulator_read(reg);
    else emulator_write(reg, value);
    if (reg == DATA && run.byte_count < MAX_BYTES) run.bytes[run.byte_count++] = value;
    return value;
}

static void run_scheduled_steps(void) {
    for (int i = 0; i < run.scheduled_count; i++) {
        if (run.scheduled[i].due > *run.scheduled[i].clock) continue;
        const cJSON *step = run.scheduled[i].step;
        memmove(run.scheduled + i, run.scheduled + i + 1, (--run.scheduled_count - i) * sizeof run.scheduled[0]);
        run_step(step);
        i = -1;
    }
}

/* Returns 0 if the time reaches `end` first. While it waits for IDLE, it serves the data requests of `step`. */
static int run_until(int64_t end, enum condition condition, const cJSON *step) {
    const char *signal = get_string(step, "signal"), *hex = get_string(step, "hex");
    int edges = condition == SIGNAL ? emulator_count_edges(signal) : 0;
    int serves = condition == IDLE && !has_value(step, "transfer", "none");
    for (;;) {
        if (serves && emulator_get_signal("drq")) {
            access_register(DATA, hex ? parse_hex_byte(hex) : READ);
            if (hex && hex[2]) hex += 2;
        }
        run_scheduled_steps();
        if ((condition == BUSY || condition == IDLE) && (emulator_peek(STATUS) & 1) == (condition == BUSY)) return 1;
        if (condition == SIGNAL && emulator_get_signal(signal) == get_number(step, "value")) return 1;
        if (condition == SIGNAL && emulator_count_edges(signal) != edges) return 1;
        if (run.time >= end) return 0;
        int64_t limit = end;
        for (int i = 0; i < run.scheduled_count; i++)
            if (run.scheduled[i].clock == &run.time && run.scheduled[i].due < limit) limit = run.scheduled[i].due;
        run.time += emulator_advance(limit - run.time);
    }
}

static void run_command(const cJSON *step) {
    int64_t end = run.time + get_number(step, "timeout"), busy_end = run.time + get_number(step, "busyTimeout");
    access_register(STATUS, get_number(step, "value"));
    run_until(busy_end < end ? busy_end : end, BUSY, step);
    check_range("command ended", run_until(end, IDLE, step), get_flag(step, "mustEnd"), 1);
    run.last_read = access_register(STATUS, READ);
}

static void check_probe(const cJSON *step) {
    int64_t value = has_value(step, "probe", "register")    ? emulator_peek(get_number(step, "register"))
                    : has_value(step, "probe", "signal")    ? emulator_get_signal(get_string(step, "signal"))
                    : has_value(step, "probe", "edges")     ? update_edges(get_string(step, "signal"))
                    : has_value(step, "probe", "lastRead")  ? run.last_read
                    : has_value(step, "probe", "byteCount") ? run.byte_count
                    : has_value(step, "probe", "time")      ? run.time
                                                            : run.duration;
    if (get_item(step, "mask")) value &= get_number(step, "mask");
    check_range(get_string(step, "probe"), value, get_number(step, "min"), get_number(step, "max"));
}

static void check_bytes(const cJSON *step) {
    const char *hex = get_string(step, "hex");
    int index = get_number(step, "offset"), end = index + strlen(hex) / 2;
    check_range("byteCount", run.byte_count, end, get_flag(step, "whole") ? end : MAX_BYTES);
    for (char name[24]; index < end; index++, hex += 2) {
        snprintf(name, sizeof name, "byte %d", index);
        check_range(name, run.bytes[index], parse_hex_byte(hex), parse_hex_byte(hex));
    }
}

static void schedule_step(const cJSON *step) {
    const int64_t *clock = has_value(step, "clock", "time") ? &run.time : &run.request_count;
    check_range("scheduled steps", run.scheduled_count, 0, MAX_SCHEDULED - 1);
    run.scheduled[run.scheduled_count].clock = clock;
    run.scheduled[run.scheduled_count].due = *clock + get_number(step, "delay");
    run.scheduled[run.scheduled_count++].step = get_item(step, "step");
}

static void run_step(const cJSON *step) {
#define IS_OP(name) has_value(step, "op", name)
#define NUMBER(key) get_number(step, key)
    int64_t start = run.time;
    if (IS_OP("read")) run.last_read = access_register(NUMBER("register"), READ);
    else if (IS_OP("write")) access_register(NUMBER("register"), NUMBER("value"));
    else if (IS_OP("setSignal")) emulator_set_signal(get_string(step, "signal"), NUMBER("value"));
    else if (IS_OP("insert"))
        emulator_insert(NUMBER("drive"), cJSON_GetArrayItem(get_item(run.test, "disks"), NUMBER("disk")), directory);
    else if (IS_OP("eject")) emulator_eject(NUMBER("drive"));
    else if (IS_OP("setDrive"))
        emulator_set_drive(NUMBER("drive"), get_string(step, "model"), get_item(step, "rpm")->valuedouble,
                           get_flag(step, "doubleStep"));
    else if (IS_OP("schedule")) schedule_step(step);
    else if (IS_OP("expect")) check_probe(step);
    else if (IS_OP("expectBytes")) check_bytes(step);
    else {
        if (IS_OP("command")) run_command(step);
        else if (IS_OP("waitFor")) check_range("signal seen", run_until(start + NUMBER("timeout"), SIGNAL, step), 1, 1);
        else run_until(IS_OP("wait") ? start + NUMBER("duration") : NUMBER("time"), NEVER, step);
        run.duration = run.time - start;
    }
}

/* Returns 1 if `test` passes. */
static int run_test(const cJSON *test) {
    memset(&run, 0, sizeof run);
    run.test = test;
    if (setjmp(on_failure)) return 0;
    check_range("version", get_number(test, "version"), 1, 1);
    emulator_start(test);
    update_edges(NULL);
    for (const cJSON *step = get_item(test, "steps")->child; step; step = step->next, run.step_index++) {
        run_step(step);
        run_scheduled_steps();
    }
    for (int i = 0; i < run.scheduled_count; i++) {
        const cJSON *step = run.scheduled[i].step;
        while (IS_OP("schedule")) step = get_item(step, "step");
        check_range("pending expectations", IS_OP("expect") || IS_OP("expectBytes"), 0, 0);
    }
    return 1;
}

static int has_listed_tag(const cJSON *test, const char *list) {
    for (const cJSON *tag = get_item(test, "tags")->child; tag; tag = tag->next)
        for (const char *name = list; *name; name += strcspn(name, ","), name += *name == ',')
            if (strcspn(name, ",") == strlen(tag->valuestring) && strstr(name, tag->valuestring) == name) return 1;
    return 0;
}

int main(int argc, char **argv) {
    int first = argc > 2 && !strcmp(argv[1], "--skip") ? 3 : 1, passed = 0, total = 0;
    if (first >= argc) return fputs("usage: runner [--skip TAG,...] FILE.json...\n", stderr), 2;
    for (int i = first; i < argc; i++) {
        char *text = NULL;
        FILE *file = fopen(argv[i], "r");
        cJSON *tests = file && getdelim(&text, &(size_t){0}, 0, file) > 0 ? cJSON_Parse(text) : NULL;
        if (!cJSON_IsArray(tests)) return fprintf(stderr, "%s: expected a JSON array of tests\n", argv[i]), 2;
        directory = dirname(argv[i]);
        for (const cJSON *test = tests->child; test; test = test->next) {
            if (first > 1 && has_listed_tag(test, argv[2])) continue;
            passed += run_test(test);
            total++;
        }
        cJSON_Delete(tests);
        free(text);
        fclose(file);
    }
    printf("all: %d of %d\n", passed, total);
    return passed < total;
}
