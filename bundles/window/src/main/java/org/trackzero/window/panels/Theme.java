package org.trackzero.window.panels;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatSystemProperties;
import javax.swing.LookAndFeel;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;

/** Sets FlatLaf as the look and feel for as long as the window's bundle runs. It belongs to Swing's thread. */
final class Theme {
    private @Nullable LookAndFeel previous;

    void install() {
        previous = UIManager.getLookAndFeel();
        // A native library can be loaded by only one class loader, so it would prevent an update of this bundle.
        System.getProperties().putIfAbsent(FlatSystemProperties.USE_NATIVE_LIBRARY, "false");
        FlatDarkLaf.setup();
        // Swing loads the component delegates by name, and cannot see into a bundle.
        UIManager.getLookAndFeelDefaults().put("ClassLoader", FlatDarkLaf.class.getClassLoader());
    }

    void uninstall() {
        if (previous != null) {
            FlatLaf.setup(previous);
            previous = null;
        }
    }
}
