package org.trackzero.api.part;

import java.util.List;

/**
 * A model of a host, adapter, chip or drive that has settings. They then work wherever machine keys do. When one changes,
 * the part is replaced by a new one at power-on; a host cannot be, and may be {@link Adjustable} instead. Any thread may use
 * it.
 *
 * @param <M> the kind of model, such as {@code HostModel}
 */
public interface Configurable<M extends Model> extends Model {
    /**
     * The settings, which never change. Every drive has {@code rpm}, {@code double-step}, {@code seed}, {@code step},
     * {@code settle}, {@code spin-up}, {@code wobble} and {@code jitter} already, and
     * every chip {@code clock}.
     */
    List<Setting<?>> settings();

    /**
     * Returns a model that creates parts with these values. An adapter's addresses, lines and clocks may depend on
     * them.
     */
    M with(Settings values);
}
