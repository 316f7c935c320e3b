package org.trackzero.scenario.facts;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.FileErrors;

/** A screen's picture as a PNG file. */
public final class Pictures {
    private Pictures() {}

    public static void write(Terminal.Picture picture, Path file) {
        BufferedImage image = new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                image.setRGB(x, y, picture.get(x, y));
            }
        }
        try (var out = Files.newOutputStream(file);
                var png = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", png);
        } catch (IOException e) {
            throw FileErrors.refusal(file + ": cannot be written", e);
        }
    }

    /** Describes how a picture differs from a file's, if more than the allowed number of pixels differ. */
    static Optional<String> difference(Terminal.Picture picture, Path file, long allowed) {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        try (InputStream in = Files.newInputStream(file);
                var png = new MemoryCacheImageInputStream(in)) {
            reader.setInput(png);
            // The size comes first, so that a huge picture is never unpacked.
            if (reader.getWidth(0) != picture.width() || reader.getHeight(0) != picture.height()) {
                return Optional.of(picture.width() + " x " + picture.height() + " pixels, expected "
                        + reader.getWidth(0) + " x " + reader.getHeight(0) + " as in the file");
            }
            return difference(picture, reader.read(0), allowed);
        } catch (IOException e) {
            throw new BadInputException(file + ": is not a readable PNG file", e);
        } finally {
            reader.dispose();
        }
    }

    private static Optional<String> difference(Terminal.Picture picture, BufferedImage expected, long allowed) {
        int count = 0;
        String first = "";
        for (int y = 0; y < picture.height(); y++) {
            for (int x = 0; x < picture.width(); x++) {
                if (((expected.getRGB(x, y) ^ picture.get(x, y)) & 0xFF_FFFF) != 0 && count++ == 0) {
                    first = x + ", " + y;
                }
            }
        }
        return count > allowed
                ? Optional.of((count == 1 ? "1 pixel that differs" : count + " pixels that differ") + ", the first at "
                        + first)
                : Optional.empty();
    }
}
