package org.trackzero.codec;

import org.trackzero.api.disk.Encoding;

/** How densely a disk is recorded, which follows from the chip's clock and the spindle's speed. */
public enum DataRate {
    /** 250 kbit/s in MFM at 300 rpm: 6,250 bytes on a track. */
    STANDARD(1),
    /** 500 kbit/s at 360 rpm, as on 8 inch and 1.2 MB disks: 10,416 bytes. */
    EIGHT_INCH(0.6),
    /** 500 kbit/s at 300 rpm, as on 1.44 MB disks: 12,500 bytes. */
    HIGH_DENSITY(0.5);

    private final double scale;

    DataRate(double scale) {
        this.scale = scale;
    }

    /** The angle of one cell. */
    public double pitch(Encoding encoding) {
        return TrackBuilder.standardPitch(encoding) * scale;
    }

    /** The bytes that one revolution holds; in FM, half of those in MFM. */
    public int bytesPerTurn(Encoding encoding) {
        return (int) (TrackBuilder.bytesPerTurn(encoding) / scale);
    }
}
