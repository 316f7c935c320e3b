package org.trackzero.window.drive;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;

/** The colours of {@code disk map}, and those of the lights. */
public final class Palette {
    public static final Color BACKGROUND = new Color(0x0C1016);
    public static final Color PANEL = new Color(0x12171F);
    public static final Color CONTROL = new Color(0x232C39);
    public static final Color EDGE = new Color(0x343C4A);
    public static final Color TEXT = new Color(0xE8EDF4);
    public static final Color QUIET = new Color(0x9AA6B6);
    public static final Color ACCENT = new Color(0x56B4E9);
    public static final Color READ = new Color(0x5CF2A8);
    public static final Color WRITTEN = new Color(0xFFC247);
    public static final Color FAILED = new Color(0xFF5C5C);

    public static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    public static final Font MONO = new Font(Font.MONOSPACED, Font.PLAIN, 12);

    private Palette() {}

    /** A smooth pen, which the caller disposes of. */
    public static Graphics2D pen(Graphics graphics) {
        Graphics2D pen = (Graphics2D) graphics.create();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        return pen;
    }
}
