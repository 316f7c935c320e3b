package org.trackzero.subsystem.port;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.part.Part;

/** An adapter with the host's driver for it, if the host uses one. The two are saved as one part. */
public record FittedAdapter(AdapterModel model, Adapter part, Optional<Driver> driver) implements Part {
    @Override
    public void save(DataOutput out) throws IOException {
        part.save(out);
        if (driver.isPresent()) {
            driver.get().save(out);
        }
    }

    @Override
    public void load(DataInput in) throws IOException {
        part.load(in);
        if (driver.isPresent()) {
            driver.get().load(in);
        }
    }
}
