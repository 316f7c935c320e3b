package org.trackzero.api.adapter;

import java.util.List;

/**
 * The model names of a board's default parts, which are those of the original hardware. Immutable.
 *
 * @param formats the image formats of its machine, the most likely first. They break a tie in format detection
 */
public record UsualParts(String chip, String drive, List<String> formats) {
    public UsualParts {
        formats = List.copyOf(formats);
    }
}
