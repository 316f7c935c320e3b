package org.trackzero.window.panels;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Takes a file that is dropped on a component. */
@SuppressWarnings("serial")
final class FileDrop extends TransferHandler {
    private final Consumer<Path> consumer;

    FileDrop(Consumer<Path> consumer) {
        this.consumer = consumer;
    }

    @Override
    public boolean canImport(TransferSupport offer) {
        boolean files = offer.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
        // A file manager deletes what it has moved.
        if (files && offer.isDrop()) {
            files = (offer.getSourceDropActions() & COPY) != 0;
            if (files) {
                offer.setDropAction(COPY);
            }
        }
        return files;
    }

    @Override
    public boolean importData(TransferSupport offer) {
        try {
            if (offer.getTransferable().getTransferData(DataFlavor.javaFileListFlavor) instanceof List<?> files
                    && !files.isEmpty()
                    && files.get(0) instanceof File file) {
                consumer.accept(file.toPath());
                return true;
            }
            return false;
        } catch (UnsupportedFlavorException | IOException e) {
            return false;
        }
    }
}
