package org.trackzero.window.panels;

import java.awt.Component;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.trackzero.api.text.PlainText;

/** Asks for files, starting in the directory of the last one. */
final class FileDialogs {
    private final Component owner;
    private File directory = new File("").getAbsoluteFile();

    FileDialogs(Component owner) {
        this.owner = owner;
    }

    Optional<Path> open(String title, String kind, List<String> extensions) {
        JFileChooser chooser = chooser(title, kind, extensions);
        return chosen(chooser, chooser.showOpenDialog(owner));
    }

    /** The name gets the extension if it lacks it, so a disk image is never the answer. */
    Optional<Path> save(String title, String kind, String extension) {
        JFileChooser chooser = chooser(title, kind, List.of(extension));
        return chosen(chooser, chooser.showSaveDialog(owner))
                .map(file -> file.toString().toLowerCase(Locale.ROOT).endsWith("." + extension)
                        ? file
                        : Path.of(file + "." + extension))
                .filter(file -> !Files.exists(file) || mayReplace(file));
    }

    private boolean mayReplace(Path file) {
        String question = "Replace " + PlainText.of(String.valueOf(file.getFileName())) + "?";
        return JOptionPane.showConfirmDialog(owner, question, "Trackzero", JOptionPane.YES_NO_OPTION)
                == JOptionPane.YES_OPTION;
    }

    private JFileChooser chooser(String title, String kind, List<String> extensions) {
        JFileChooser chooser = new JFileChooser(directory);
        chooser.setDialogTitle(title);
        chooser.setFileFilter(new FileNameExtensionFilter(kind, extensions.toArray(String[]::new)));
        return chooser;
    }

    private Optional<Path> chosen(JFileChooser chooser, int answer) {
        directory = chooser.getCurrentDirectory();
        return answer == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }
}
