package org.lcbc.schemes.kernel;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Assembles the class file of a {@link RowCompiler.Loop}, as chapter 4 of the Java Virtual Machine Specification lays
 * it out. Its one method has one backward branch, and so needs one stack map frame.
 */
final class LoopClass {
    static final int ILOAD = 0x15;
    static final int DLOAD = 0x18;
    static final int ALOAD = 0x19;
    static final int DALOAD = 0x31;
    static final int AALOAD = 0x32;
    static final int DSTORE = 0x39;
    static final int ASTORE = 0x3a;
    static final int IADD = 0x60;

    private static final int LDC_W = 0x13;
    private static final int LDC2_W = 0x14;
    private static final int IINC = 0x84;
    private static final int IF_ICMPLT = 0xa1;
    private static final int RETURN = 0xb1;
    private static final int GETSTATIC = 0xb2;
    private static final int INVOKEVIRTUAL = 0xb6;
    private static final int INVOKESPECIAL = 0xb7;
    private static final int INVOKESTATIC = 0xb8;

    private static final int UTF8 = 1;
    private static final int INTEGER = 3;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int NAME_AND_TYPE = 12;

    private static final int CAPACITY = 1 << 15;
    private static final String NAME = LoopClass.class.getPackageName().replace('.', '/') + "/CompiledLoop";

    private final ByteBuffer pool = ByteBuffer.allocate(CAPACITY);
    private final Map<ByteBuffer, Short> constants = new HashMap<>();
    private final ByteBuffer code = ByteBuffer.allocate(CAPACITY);
    private final ByteBuffer frame = ByteBuffer.allocate(CAPACITY);
    private short slots = 1;
    private int loopStart;

    LoopClass op(int opcode) {
        code.put((byte) opcode);
        return this;
    }

    LoopClass local(int opcode, int variable) {
        return op(opcode).op(variable);
    }

    LoopClass integer(int value) {
        return op(LDC_W, constant(INTEGER, ByteBuffer.allocate(4).putInt(value)));
    }

    LoopClass number(double value) {
        return op(LDC2_W, constant(DOUBLE, ByteBuffer.allocate(8).putDouble(value)));
    }

    void getStatic(String owner, String name, String type) {
        op(GETSTATIC, member(FIELD, owner, name, type));
    }

    void call(String owner, String name, String type) {
        op(INVOKEVIRTUAL, member(METHOD, owner, name, type));
    }

    void callStatic(String owner, String name, String type) {
        op(INVOKESTATIC, member(METHOD, owner, name, type));
    }

    /** Marks the head of the loop, where the locals are the arguments and then so many arrays and doubles. */
    void startLoop(int arrays, int doubles) {
        loopStart = code.position();
        List<String> locals = new ArrayList<>(List.of(NAME, "[[D", "[D", "I", "I", "[D", "I", "I"));
        locals.addAll(Collections.nCopies(arrays, "[D"));
        locals.addAll(Collections.nCopies(doubles, "D"));
        frame.putShort((short) 1).put((byte) 255).putShort((short) loopStart).putShort((short) locals.size());
        for (String local : locals) {
            switch (local) {
                case "I" -> frame.put((byte) 1);
                case "D" -> frame.put((byte) 3);
                default -> frame.put((byte) 7).putShort(type(local));
            }
        }
        frame.putShort((short) 0);
    }

    /** Ends the loop and the method. */
    void repeatWhileBelow(int counter, int increment, int limit) {
        local(IINC, counter).op(increment).local(ILOAD, counter).local(ILOAD, limit);
        op(IF_ICMPLT, (short) (loopStart - code.position())).op(RETURN);
    }

    byte[] toBytes() {
        ByteBuffer constructor = ByteBuffer.allocate(8)
                .put(new byte[] {ALOAD, 0, (byte) INVOKESPECIAL})
                .putShort(member(METHOD, "java/lang/Object", "<init>", "()V"))
                .put((byte) RETURN);
        ByteBuffer body = ByteBuffer.allocate(2 * CAPACITY);
        // A final class with one interface, no field and two methods.
        body.putShort((short) 0x30).putShort(type(NAME)).putShort(type("java/lang/Object"));
        body.putShort((short) 1).putShort(type(RowCompiler.Loop.class.getName().replace('.', '/')));
        body.putShort((short) 0).putShort((short) 2);
        method(body, "<init>", "()V", constructor, ByteBuffer.allocate(2).putShort((short) 0));
        method(body, "run", "([[D[DII[DII)V", code, frame);
        body.putShort((short) 0);
        return ByteBuffer.allocate(10 + pool.position() + body.position())
                .putInt(0xCAFEBABE)
                .putInt(61)
                .putShort(slots)
                .put(pool.flip())
                .put(body.flip())
                .array();
    }

    /** A public method, with generous bounds on its stack and its locals. */
    private void method(ByteBuffer out, String name, String type, ByteBuffer instructions, ByteBuffer frames) {
        out.putShort((short) 1).putShort(text(name)).putShort(text(type)).putShort((short) 1);
        out.putShort(text("Code")).putInt(18 + instructions.position() + frames.position());
        out.putShort((short) 8)
                .putShort((short) 255)
                .putInt(instructions.position())
                .put(instructions.flip());
        out.putShort((short) 0).putShort((short) 1);
        out.putShort(text("StackMapTable")).putInt(frames.position()).put(frames.flip());
    }

    private LoopClass op(int opcode, short operand) {
        code.put((byte) opcode).putShort(operand);
        return this;
    }

    private short member(int tag, String owner, String name, String type) {
        short signature = constant(
                NAME_AND_TYPE, ByteBuffer.allocate(4).putShort(text(name)).putShort(text(type)));
        return constant(tag, ByteBuffer.allocate(4).putShort(type(owner)).putShort(signature));
    }

    private short type(String name) {
        return constant(CLASS, ByteBuffer.allocate(2).putShort(text(name)));
    }

    private short text(String value) {
        byte[] bytes = value.getBytes(StandardCharsets.US_ASCII);
        return constant(
                UTF8,
                ByteBuffer.allocate(2 + bytes.length)
                        .putShort((short) bytes.length)
                        .put(bytes));
    }

    private short constant(int tag, ByteBuffer content) {
        ByteBuffer entry = ByteBuffer.allocate(1 + content.position())
                .put((byte) tag)
                .put(content.flip())
                .flip();
        return constants.computeIfAbsent(entry, key -> {
            pool.put(key.duplicate());
            short index = slots;
            slots = (short) (index + (tag == DOUBLE ? 2 : 1));
            return index;
        });
    }
}
