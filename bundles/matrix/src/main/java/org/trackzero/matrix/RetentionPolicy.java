package org.trackzero.matrix;

/** What a trial keeps beside its verdict. */
public enum RetentionPolicy {
    NOTHING,
    /** A failure leaves its log, screenshot and snapshot in its directory. */
    EVIDENCE,
    /** That, and its commands for a timeline. */
    FAILED_TIMELINES,
    /** That, and those of a trial that passes too. */
    ALL_TIMELINES
}
