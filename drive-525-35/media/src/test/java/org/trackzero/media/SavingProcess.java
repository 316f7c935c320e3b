package org.trackzero.media;

import java.io.IOException;
import java.nio.file.Path;

/** Another process for {@link OtherProcessTest}: it fills two sectors alike and saves, as often as it is told. */
final class SavingProcess {
    private SavingProcess() {}

    public static void main(String[] arguments) throws IOException {
        DiskFiles files = new DiskFiles(Fixtures::formats, System.out::println);
        DiskFile file = files.open(Path.of(arguments[0]));
        System.out.println("open");
        int first = System.in.read();
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
            Fixtures.write(file.disk(), 1, 0, 0, first + i);
            Fixtures.write(file.disk(), 79, 0, 9, first + i);
            file.saveLater();
            files.awaitSaves();
            System.out.println(files.takeFailures().stream().findFirst().orElse("saved"));
        }
    }
}
