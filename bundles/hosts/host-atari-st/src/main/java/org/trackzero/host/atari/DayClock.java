package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;

/** The keyboard processor's calendar. It starts on 1 January 2000, so that every run is the same. Times are in cycles. */
final class DayClock {
    private static final int CENTURY = 2000;

    /** The calendar's reading at time zero, in seconds since 1970. */
    private long origin = LocalDate.of(CENTURY, 1, 1).atStartOfDay().toEpochSecond(ZoneOffset.UTC);

    private int[] getFields(long now) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(origin + now / Cycles.PER_SECOND, 0, ZoneOffset.UTC);
        return new int[] {
            time.getYear() % 100,
            time.getMonthValue(),
            time.getDayOfMonth(),
            time.getHour(),
            time.getMinute(),
            time.getSecond()
        };
    }

    /** Year, month, day, hour, minute and second, each as two decimal digits. */
    int[] read(long now) {
        return Arrays.stream(getFields(now))
                .map(field -> field / 10 * 16 + field % 10)
                .toArray();
    }

    /**
     * Sets the time from {@code digits}, in the format of {@link #read}. A field that is not decimal keeps its value.
     */
    void set(int[] digits, long now) {
        int[] fields = getFields(now);
        for (int i = 0; i < fields.length; i++) {
            if (digits[i] / 16 < 10 && digits[i] % 16 < 10) {
                fields[i] = digits[i] / 16 * 10 + digits[i] % 16;
            }
        }
        LocalDate day = LocalDate.of(CENTURY + fields[0], 1, 1)
                .plusMonths(Math.max(0, fields[1] - 1))
                .plusDays(Math.max(0, fields[2] - 1));
        long seconds = (fields[3] * 60L + fields[4]) * 60 + fields[5];
        origin = day.atStartOfDay().toEpochSecond(ZoneOffset.UTC) + seconds - now / Cycles.PER_SECOND;
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(origin);
    }

    void load(DataInput in) throws IOException {
        origin = in.readLong();
    }
}
