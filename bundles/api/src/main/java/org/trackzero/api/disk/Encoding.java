package org.trackzero.api.disk;

/** How bits become cells: single or double density. Immutable. */
public enum Encoding {
    FM,
    MFM
}
