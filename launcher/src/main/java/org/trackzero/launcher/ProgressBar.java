package org.trackzero.launcher;

import java.io.PrintStream;

/** One line on a terminal that is rewritten as work progresses. Elsewhere it shows nothing. Any thread may use it. */
final class ProgressBar {
    private static final int WIDTH = 24;

    private final PrintStream err;
    private final boolean terminal;
    private int lineLength;

    ProgressBar(PrintStream err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** Such as {@code [######   ] 12/80}, and then the note. */
    void show(int done, int total, String note) {
        if (terminal) {
            int filled = WIDTH * done / Math.max(1, total);
            replaceLine("[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + done + "/" + total + note);
        }
    }

    /** Clears the line for other output. */
    void clearLine() {
        replaceLine("");
    }

    private synchronized void replaceLine(String line) {
        if (lineLength > 0 || !line.isEmpty()) {
            err.print("\r" + (line.length() < lineLength ? " ".repeat(lineLength) + "\r" : "") + line);
            err.flush();
            lineLength = line.length();
        }
    }
}
