import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.stream.Stream;

/**
 * Gives the classes of a jar the version of Java 8 and stack maps. The AOT cache leaves out classes that are as old as
 * picocli's, and every class that implements one of their interfaces. The jar must also be on the class path.
 */
class UpgradeClassFiles {
    private static final ClassTransform SET_VERSION = (builder, element) ->
            builder.with(element instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0) : element);

    void main(String[] arguments) throws IOException {
        // Copying the code makes the class file API generate its stack maps.
        ClassTransform upgrade = SET_VERSION.andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL));
        ClassFile format = ClassFile.of(ClassFile.StackMapsOption.GENERATE_STACK_MAPS);
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]));
                Stream<Path> entries = Files.walk(jar.getPath(arguments[1]))) {
            for (Path entry : entries.filter(path -> path.toString().endsWith(".class")).toList()) {
                FileTime time = Files.getLastModifiedTime(entry);
                Files.write(entry, format.transformClass(format.parse(Files.readAllBytes(entry)), upgrade));
                Files.setLastModifiedTime(entry, time);
            }
        }
    }
}
