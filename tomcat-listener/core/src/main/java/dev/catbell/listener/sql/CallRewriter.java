package dev.catbell.listener.sql;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Puts a call of the hook at the beginning and at every end of a class's JDBC methods. It adds no member, and loads no class. */
final class CallRewriter extends ClassVisitor {
    private static final Type HOOK = Type.getObjectType(InstalledHook.INTERNAL_NAME);
    private static final Type ENTERED = Type.getType(Consumer.class);
    private static final Type OBJECT = Type.getType(Object.class);
    private static final Method ENTER = new Method("enter", ENTERED, new Type[] {Type.INT_TYPE, OBJECT, OBJECT});
    private static final Method EXIT = new Method("exit", Type.VOID_TYPE, new Type[] {OBJECT, ENTERED});
    private static final int WITHOUT_OWN_CODE =
            Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE | Opcodes.ACC_STATIC | Opcodes.ACC_BRIDGE;

    private final boolean ofStatement;
    private boolean hasFrames;
    private boolean changed;

    private CallRewriter(ClassWriter writer, boolean ofStatement) {
        super(Opcodes.ASM9, writer);
        this.ofStatement = ofStatement;
    }

    /** The class of a statement, or else of a connection; null if it has no such method. */
    static byte @Nullable [] rewrite(ClassReader original, boolean ofStatement) {
        ClassWriter writer = new ClassWriter(original, ClassWriter.COMPUTE_MAXS);
        CallRewriter rewriter = new CallRewriter(writer, ofStatement);
        original.accept(rewriter, ClassReader.EXPAND_FRAMES);
        return rewriter.changed ? writer.toByteArray() : null;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        hasFrames = (version & 0xFFFF) >= Opcodes.V1_6;
        super.visit(version, access, name, signature, parent, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
        JdbcCall call = (access & (WITHOUT_OWN_CODE | Opcodes.ACC_PUBLIC)) == Opcodes.ACC_PUBLIC
                ? JdbcCall.of(name, descriptor)
                : null;
        if (call == null || (call != JdbcCall.PREPARE && !ofStatement)) {
            return method;
        }
        changed = true;
        return new Bracket(method, access, name, descriptor, call);
    }

    private final class Bracket extends GeneratorAdapter {
        private final JdbcCall call;
        private final boolean takesSql;
        private final Label body = new Label();
        private int entered;

        Bracket(MethodVisitor method, int access, String name, String descriptor, JdbcCall call) {
            super(Opcodes.ASM9, method, access, name, descriptor);
            this.call = call;
            takesSql = JdbcCall.takesSql(descriptor);
        }

        @Override
        @SuppressWarnings("EnumOrdinal") // The hook sees JDK types only, and the number never leaves this JVM.
        public void visitCode() {
            super.visitCode();
            push(call.ordinal());
            loadThis();
            if (takesSql) {
                loadArg(0);
            } else {
                super.visitInsn(Opcodes.ACONST_NULL);
            }
            invokeStatic(HOOK, ENTER);
            entered = newLocal(ENTERED);
            storeLocal(entered);
            mark(body);
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
                exitWith(opcode == Opcodes.ARETURN ? Opcodes.DUP : Opcodes.ACONST_NULL);
            }
            super.visitInsn(opcode);
        }

        /** Added last, so that the method's own handlers come first. */
        @Override
        public void visitMaxs(int stack, int locals) {
            Label handler = new Label();
            visitTryCatchBlock(body, handler, handler, null);
            mark(handler);
            if (hasFrames) {
                visitFrame(Opcodes.F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
            }
            exitWith(Opcodes.DUP);
            super.visitInsn(Opcodes.ATHROW);
            super.visitMaxs(stack, locals);
        }

        private void exitWith(int outcome) {
            super.visitInsn(outcome);
            loadLocal(entered);
            invokeStatic(HOOK, EXIT);
        }
    }
}
