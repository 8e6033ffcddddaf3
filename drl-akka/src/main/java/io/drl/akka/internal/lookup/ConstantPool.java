package io.drl.akka.internal.lookup;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A class file's constants, decoded only when asked for. Malformed input throws unchecked exceptions. */
final class ConstantPool {
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;
    private static final int METHOD_HANDLE = 15;
    private static final int METHOD_TYPE = 16;
    private static final int INVOKE_DYNAMIC = 18;

    private static final int INVOKE_VIRTUAL_HANDLE = 5;
    private static final int INVOKE_INTERFACE_HANDLE = 9;

    private final byte[] file;
    private final ByteBuffer bytes;
    private final byte[] tags;
    private final int[] offsets;
    private final @Nullable String[] texts;

    /** Takes a buffer over the file that is at the pool's count, and leaves it after the last constant. */
    ConstantPool(byte[] file, ByteBuffer in) {
        this.file = file;
        bytes = in;
        int count = in.getChar();
        tags = new byte[count];
        offsets = new int[count];
        texts = new String[count];
        int index = 1;
        while (index < count) {
            byte tag = in.get();
            tags[index] = tag;
            offsets[index] = in.position();
            int size = switch (tag) {
                case UTF8 -> 2 + in.getChar(in.position());
                case CLASS, STRING, METHOD_TYPE, 19, 20 -> 2;
                case METHOD_HANDLE -> 3;
                case 3, 4, FIELD, METHOD, INTERFACE_METHOD, 12, 17, INVOKE_DYNAMIC -> 4;
                case LONG, DOUBLE -> 8;
                default -> throw new IllegalArgumentException("Unknown constant tag " + tag);
            };
            in.position(in.position() + size);
            index += tag == LONG || tag == DOUBLE ? 2 : 1;
        }
    }

    /** Whether a name, descriptor or string contains this ASCII text. */
    boolean mentions(String text) {
        byte[] wanted = text.getBytes(StandardCharsets.US_ASCII);
        for (int index = 1; index < tags.length; index++) {
            if (tags[index] == UTF8) {
                int start = offsets[index] + 2;
                for (int at = start, last = start + operand(index, 0) - wanted.length; at <= last; at++) {
                    if (file[at] == wanted[0]
                            && Arrays.equals(file, at, at + wanted.length, wanted, 0, wanted.length)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    String text(int index) {
        String text = texts[index];
        if (text == null) {
            if (tags[index] != UTF8) {
                throw new IllegalArgumentException("Constant " + index + " is no text");
            }
            try {
                text = DataInputStream.readUTF(
                        new DataInputStream(new ByteArrayInputStream(file, offsets[index], 2 + operand(index, 0))));
            } catch (IOException e) {
                throw new IllegalArgumentException(e);
            }
            texts[index] = text;
        }
        return text;
    }

    String className(int index) {
        return text(operand(index, 0));
    }

    Reference reference(int index) {
        int nameAndType = operand(index, 2);
        return new Reference(
                className(operand(index, 0)), text(operand(nameAndType, 0)), text(operand(nameAndType, 2)));
    }

    /** What the constant is a handle to, if it is one. */
    @Nullable
    Reference handle(int index) {
        return tags[index] == METHOD_HANDLE ? reference(operand(index, 1)) : null;
    }

    /** The constant's descriptor, if it is a method type. */
    @Nullable
    String methodType(int index) {
        return tags[index] == METHOD_TYPE ? text(operand(index, 0)) : null;
    }

    /** The constant's text, if it is a string. */
    @Nullable
    String string(int index) {
        return tags[index] == STRING ? text(operand(index, 0)) : null;
    }

    List<String> classNames() {
        return all(CLASS, this::className);
    }

    /** Includes the templates of string concatenations. */
    List<String> strings() {
        return all(STRING, this::string);
    }

    List<Reference> references() {
        List<Reference> references = all(METHOD, this::reference);
        references.addAll(all(INTERFACE_METHOD, this::reference));
        references.addAll(all(FIELD, this::reference));
        return references;
    }

    /** The targets of method references and lambdas. */
    List<Reference> handles() {
        return all(METHOD_HANDLE, this::handle);
    }

    /** The targets of method references that the receiver's class may override. */
    List<Reference> virtualHandles() {
        return all(METHOD_HANDLE, index -> {
            int kind = bytes.get(offsets[index]);
            return kind == INVOKE_VIRTUAL_HANDLE || kind == INVOKE_INTERFACE_HANDLE ? handle(index) : null;
        });
    }

    /** The types that dynamic calls return, which include the interface of every lambda made here. */
    List<String> lambdaTypes() {
        return all(
                INVOKE_DYNAMIC,
                index -> Signature.parse(text(operand(operand(index, 2), 2)))
                        .result()
                        .name());
    }

    private <T> List<T> all(int tag, IntFunction<@Nullable T> decode) {
        List<T> found = new ArrayList<>();
        for (int index = 1; index < tags.length; index++) {
            T constant = tags[index] == tag ? decode.apply(index) : null;
            if (constant != null) {
                found.add(constant);
            }
        }
        return found;
    }

    private int operand(int index, int offset) {
        return bytes.getChar(offsets[index] + offset);
    }
}
