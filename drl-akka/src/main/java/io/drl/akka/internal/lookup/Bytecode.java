package io.drl.akka.internal.lookup;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lists the calls in a method's code. */
final class Bytecode {
    private static final int LDC = 18;
    private static final int LDC_WIDE = 19;
    private static final int IINC = 132;
    private static final int FIRST_BRANCH = 153;
    private static final int GOTO = 167;
    private static final int TABLE_SWITCH = 170;
    private static final int LOOKUP_SWITCH = 171;
    private static final int INVOKE_VIRTUAL = 182;
    private static final int INVOKE_INTERFACE = 185;
    private static final int WIDE = 196;
    private static final int IF_NULL = 198;
    private static final int IF_NOT_NULL = 199;
    private static final int GOTO_WIDE = 200;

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

    /**
     * @param virtual whether the receiver's class chooses the method
     * @param literal the last argument, if that is always this string
     */
    record Call(Reference target, boolean virtual, @Nullable String literal) {}

    private Bytecode() {}

    /** The calls in a Code attribute, in the order in which they are written. */
    static List<Call> calls(ByteBuffer attribute, ConstantPool pool) {
        ByteBuffer code = attribute.slice(8, attribute.getInt(4));
        List<Call> calls = new ArrayList<>();
        BitSet joins = branchTargets(code);
        for (int at = 0, before = 0; at < code.limit(); before = at, at += length(code, at)) {
            int opcode = Byte.toUnsignedInt(code.get(at));
            if (opcode >= INVOKE_VIRTUAL && opcode <= INVOKE_INTERFACE) {
                calls.add(new Call(
                        pool.reference(code.getChar(at + 1)),
                        opcode == INVOKE_VIRTUAL || opcode == INVOKE_INTERFACE,
                        joins.get(at) ? null : pushedString(code, before, pool)));
            }
        }
        return calls;
    }

    private static @Nullable String pushedString(ByteBuffer code, int at, ConstantPool pool) {
        return switch (Byte.toUnsignedInt(code.get(at))) {
            case LDC -> pool.string(Byte.toUnsignedInt(code.get(at + 1)));
            case LDC_WIDE -> pool.string(code.getChar(at + 1));
            default -> null;
        };
    }

    /** Where the arms of a conditional expression meet, among other places. */
    private static BitSet branchTargets(ByteBuffer code) {
        BitSet targets = new BitSet();
        for (int at = 0; at < code.limit(); at += length(code, at)) {
            int opcode = Byte.toUnsignedInt(code.get(at));
            if ((opcode >= FIRST_BRANCH && opcode <= GOTO) || opcode == IF_NULL || opcode == IF_NOT_NULL) {
                targets.set(Objects.checkIndex(at + code.getShort(at + 1), code.limit()));
            } else if (opcode == GOTO_WIDE) {
                targets.set(Objects.checkIndex(at + code.getInt(at + 1), code.limit()));
            }
        }
        return targets;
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
