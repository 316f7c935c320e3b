package org.trackzero.scenario.syntax;

import java.util.List;

/** A stretch of what is to be typed: characters, and then any named keys that are pressed together. */
public record Typed(String text, List<String> keys) {}
