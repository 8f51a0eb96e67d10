package dev.catbell.relay.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A JVM's clock cannot be set, so this rewrites a jar to read one that is a minute fast. */
public final class FastClock {
    public static final long LEAD_MILLIS = 60_000;

    private static final String METHOD = "currentTimeMillis";
    private static final String CLOCK = FastClock.class.getName().replace('.', '/');

    private FastClock() {}

    public static long currentTimeMillis() {
        return System.currentTimeMillis() + LEAD_MILLIS;
    }

    /** Rewrites every jar in a Tomcat's {@code lib}. */
    public static void installIn(Path lib) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "*.jar")) {
            for (Path jar : jars) {
                Rewriter.rewrite(jar);
            }
        }
        Path copy = lib.resolve(CLOCK + ".class");
        Files.createDirectories(copy.getParent());
        try (InputStream self = FastClock.class.getResourceAsStream("FastClock.class")) {
            Files.copy(self, copy);
        }
    }

    private static final class Rewriter extends ClassVisitor {
        Rewriter(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        static void rewrite(Path jar) throws IOException {
            try (FileSystem zip = FileSystems.newFileSystem(jar);
                    Stream<Path> files = Files.walk(zip.getPath("/"))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".class")).toList()) {
                    byte[] code = Files.readAllBytes(file);
                    if (new String(code, ISO_8859_1).contains(METHOD)) {
                        ClassWriter rewritten = new ClassWriter(0);
                        new ClassReader(code).accept(new Rewriter(rewritten), 0);
                        Files.write(file, rewritten.toByteArray());
                    }
                }
            }
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(api, super.visitMethod(access, name, type, signature, thrown)) {
                @Override
                public void visitMethodInsn(int opcode, String owner, String method, String type, boolean onInterface) {
                    super.visitMethodInsn(opcode, isClock(owner, method) ? CLOCK : owner, method, type, onInterface);
                }

                @Override
                public void visitInvokeDynamicInsn(String method, String type, Handle bootstrap, Object... arguments) {
                    super.visitInvokeDynamicInsn(
                            method,
                            type,
                            bootstrap,
                            Stream.of(arguments).map(Rewriter::redirect).toArray());
                }
            };
        }

        private static Object redirect(Object argument) {
            return argument instanceof Handle handle && isClock(handle.getOwner(), handle.getName())
                    ? new Handle(handle.getTag(), CLOCK, METHOD, handle.getDesc(), false)
                    : argument;
        }

        private static boolean isClock(String owner, String method) {
            return owner.equals("java/lang/System") && method.equals(METHOD);
        }
    }
}
