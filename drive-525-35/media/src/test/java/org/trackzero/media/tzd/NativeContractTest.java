package org.trackzero.media.tzd;

import java.util.stream.Stream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.codec.DiskLayout;
import org.trackzero.contracts.ImageFormatContract;

class NativeContractTest extends ImageFormatContract {
    @Override
    protected ImageFormat model() {
        return new NativeFormat();
    }

    @Override
    protected Stream<Disk> sampleDisks() {
        return Stream.of(DiskLayout.named("st-360").orElseThrow().resized(2, 1).formatted());
    }
}
