package org.trackzero.integration.launcher;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;

/** An X server with no screen, on a display number of its own choosing. */
final class VirtualDisplay implements AutoCloseable {
    private final Process server;
    private final String name;

    private VirtualDisplay(Process server) throws IOException {
        this.server = server;
        name = ":" + server.inputReader().readLine();
    }

    static VirtualDisplay start() throws IOException {
        Process server;
        try {
            server = new ProcessBuilder(
                            "Xvfb", "-displayfd", "1", "-screen", "0", "1600x1000x24", "-nolisten", "tcp", "-noreset")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            return abort("Xvfb is not installed");
        }
        return new VirtualDisplay(server);
    }

    String name() {
        return name;
    }

    @Override
    public void close() {
        server.destroy();
    }
}
