package org.teavm.classlib.java.text;

import org.jspecify.annotations.NullMarked;
import org.trackzero.wasm.JavaScriptStrings;

/** TeaVM's class library lacks {@code java.text.Normalizer}, and substitutes a class with this package and name. */
@NullMarked
public final class TNormalizer {
    public enum Form {
        NFD,
        NFC,
        NFKD,
        NFKC
    }

    private TNormalizer() {}

    public static String normalize(CharSequence text, Form form) {
        return JavaScriptStrings.normalize(text.toString(), form.name());
    }
}
