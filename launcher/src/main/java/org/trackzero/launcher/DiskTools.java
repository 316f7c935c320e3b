package org.trackzero.launcher;

import java.util.List;
import java.util.Optional;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.launcher.disk.Tools;

/** Provides the image formats and the terminal to a disk command. */
final class DiskTools implements Tools {
    private final Launch launch;

    private final BundleOptions bundles;
    private Optional<List<ImageFormat>> plain = Optional.empty();

    DiskTools(Launch launch, Syntax syntax) {
        bundles = new BundleOptions(syntax);
        this.launch = launch;
    }

    @Override
    public void start() {
        plain = bundles.arguments().isEmpty() ? launch.plainFormats().get() : Optional.empty();
        if (plain.isEmpty()) {
            bundles.installIn(launch.container());
        }
    }

    @Override
    public List<ImageFormat> formats() {
        return plain.orElseGet(() -> launch.container().catalog().models(ImageFormat.class));
    }

    @Override
    public void print(String line) {
        launch.out().println(line);
    }

    @Override
    public void printMessage(String message) {
        launch.printMessage(message);
    }

    @Override
    public void showProgress(int done, int total, String unit) {
        launch.progress().show(done, total, unit);
    }

    @Override
    public void writeBinary(byte[] bytes) {
        System.out.writeBytes(bytes);
        System.out.flush();
    }
}
