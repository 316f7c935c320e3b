package org.trackzero.wasm;

import org.teavm.jso.JSBody;

/** Methods of JavaScript's strings. TeaVM ignores {@link JSBody} in a substituted class, so they are declared here. */
public final class JavaScriptStrings {
    private JavaScriptStrings() {}

    @JSBody(
            params = {"text", "form"},
            script = "return text.normalize(form);")
    public static native String normalize(String text, String form);
}
