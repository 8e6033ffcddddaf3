package io.drl.akka.internal.lookup;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Lists the calls in a method's code. */
final class Bytecode {
    private static final int IINC = 132;
    private static final int TABLE_SWITCH = 170;
    private static final int LOOKUP_SWITCH = 171;
    private static final int INVOKE_VIRTUAL = 182;
    private static final int INVOKE_INTERFACE = 185;
    private static final int WIDE = 196;

    /** Each instruction's length by its opcode, twenty to a line, and 0 where it varies. */
    private static final String LENGTHS = "11111111111111112323"
            + "32222211111111111111"
            + "11111111111111222221"
            + "11111111111111111111"
            + "11111111111111111111"
            + "11111111111111111111"
            + "11111111111131111111"
            + "11111111111113333333"
            + "33333333320011111133"
            + "33333553231133110433"
            + "55";

    /** @param virtual whether the receiver's class chooses the method */
    record Call(Reference target, boolean virtual) {}

    private Bytecode() {}

    /** The calls in a Code attribute, in the order in which they are written. */
    static List<Call> calls(ByteBuffer attribute, ConstantPool pool) {
        ByteBuffer code = attribute.slice(8, attribute.getInt(4));
        List<Call> calls = new ArrayList<>();
        for (int at = 0; at < code.limit(); at += length(code, at)) {
            int opcode = Byte.toUnsignedInt(code.get(at));
            if (opcode >= INVOKE_VIRTUAL && opcode <= INVOKE_INTERFACE) {
                calls.add(new Call(
                        pool.reference(code.getChar(at + 1)), opcode == INVOKE_VIRTUAL || opcode == INVOKE_INTERFACE));
            }
        }
        return calls;
    }

    private static int length(ByteBuffer code, int at) {
        int opcode = Byte.toUnsignedInt(code.get(at));
        int table = (at + 4) & ~3;
        int length = switch (opcode) {
            case TABLE_SWITCH -> table - at + 12 + 4 * (code.getInt(table + 8) - code.getInt(table + 4) + 1);
            case LOOKUP_SWITCH -> table - at + 8 + 8 * code.getInt(table + 4);
            case WIDE -> Byte.toUnsignedInt(code.get(at + 1)) == IINC ? 6 : 4;
            default -> LENGTHS.charAt(opcode) - '0';
        };
        if (length <= 0 || length > code.limit() - at) {
            throw new IllegalArgumentException("Malformed instruction at " + at);
        }
        return length;
    }
}
