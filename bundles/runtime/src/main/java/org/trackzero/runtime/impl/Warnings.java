package org.trackzero.runtime.impl;

/** Receives messages for the container's user, on any thread. */
public interface Warnings {
    void warn(String message);
}
