package org.trackzero.host.atari;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.trackzero.api.part.Setting;

/** The settings of an ST. */
final class StSettings {
    static final Setting<String> MONITOR =
            Setting.choice("monitor", "The monitor type, from which TOS selects the resolution", "mono", "colour");
    static final Setting<Banks> RAM =
            Setting.of("ram", "The RAM size", Banks.M1, "512K, 1M, 2M, 2.5M or 4M", Banks::read, banks -> banks.text);
    static final List<Setting<?>> ALL = List.of(MONITOR, RAM);

    /** The chips in the two banks of RAM, as the address lines of a row or a column; 0 for none. */
    enum Banks {
        K512("512K", 9, 0),
        M1("1M", 9, 9),
        M2("2M", 10, 0),
        M2_5("2.5M", 10, 9),
        M4("4M", 10, 10);

        final String text;
        final int firstLines;
        final int secondLines;

        Banks(String text, int firstLines, int secondLines) {
            this.text = text;
            this.firstLines = firstLines;
            this.secondLines = secondLines;
        }

        static int bytesOf(int lines) {
            return lines == 0 ? 0 : 2 << (2 * lines);
        }

        int bytes() {
            return bytesOf(firstLines) + bytesOf(secondLines);
        }

        /** Parses kilobytes or megabytes, with or without the unit. */
        private static Optional<Banks> read(String text) {
            return Arrays.stream(values())
                    .filter(banks -> banks.matchesName(text))
                    .findFirst();
        }

        private boolean matchesName(String text) {
            int kilobytes = bytes() >> 10;
            String megabytes = (kilobytes >> 10) + (kilobytes % 1024 == 0 ? "" : "\\.5");
            return text.matches(kilobytes + " ?(ki?b?)?|" + megabytes + " ?(mi?b?)?");
        }
    }

    private StSettings() {}
}
