package org.trackzero.launcher.container;

import java.util.function.Consumer;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;

/** Shows what bundles log as warnings and errors, one line for each. */
final class LogPrinter implements LogListener {
    private final Consumer<String> messages;

    LogPrinter(Consumer<String> messages) {
        this.messages = messages;
    }

    @Override
    public void logged(LogEntry entry) {
        if (entry.getLogLevel() == LogLevel.WARN || entry.getLogLevel() == LogLevel.ERROR) {
            Throwable cause = entry.getException();
            while (cause != null && cause.getCause() != null) {
                cause = cause.getCause();
            }
            String text = entry.getMessage().strip() + (cause == null ? "" : ": " + cause);
            messages.accept(text.replaceFirst("(?s)(\\R| Unresolved requirements:).*", ""));
        }
    }
}
