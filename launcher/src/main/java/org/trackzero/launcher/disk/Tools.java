package org.trackzero.launcher.disk;

import java.util.List;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.launcher.cli.Syntax;

/** The launcher's services for a disk command. */
public interface Tools {
    /** Creates the tools of one command, and may add options to its syntax. */
    interface Factory {
        Tools create(Syntax syntax);
    }

    /** Applies the launcher's options, before the command runs. */
    void start();

    List<ImageFormat> formats();

    /** Prints a line of the result. */
    void print(String line);

    /** Writes bytes to standard output unchanged. */
    void writeBinary(byte[] bytes);

    /** Prints a message that is not part of the result. */
    void printMessage(String message);

    /** Shows progress on a terminal. {@code unit} follows the counts. */
    void showProgress(int done, int total, String unit);
}
