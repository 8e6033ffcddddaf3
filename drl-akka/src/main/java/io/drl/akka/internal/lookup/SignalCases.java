package io.drl.akka.internal.lookup;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether Scala's {@code case} clauses for signals may match {@code PostStop}. It follows their bytecode for that
 * one signal, since to call them could run a guard or an extractor. Any step but a test of the signal counts as a match.
 */
final class SignalCases {
    static final String LITERAL = "scala/runtime/AbstractPartialFunction";
    private static final String SIGNAL_TYPE = Names.TYPED + "Signal";
    private static final Set<String> POST_STOP_TYPES =
            Set.of(SIGNAL_TYPE, Names.TYPED + "PostStop", Names.TYPED + "PostStop$");

    private static final int ACONST_NULL = 1;
    private static final int ICONST_0 = 3;
    private static final int ALOAD = 25;
    private static final int ALOAD_0 = 42;
    private static final int ASTORE = 58;
    private static final int ASTORE_0 = 75;
    private static final int POP = 87;
    private static final int DUP = 89;
    private static final int IFEQ = 153;
    private static final int IFNE = 154;
    private static final int GOTO = 167;
    private static final int ARETURN = 176;
    private static final int GETSTATIC = 178;
    private static final int INVOKEVIRTUAL = 182;
    private static final int INVOKESPECIAL = 183;
    private static final int INVOKEINTERFACE = 185;
    private static final int NEW = 187;
    private static final int CHECKCAST = 192;
    private static final int INSTANCEOF = 193;
    private static final int IFNULL = 198;
    private static final int IFNONNULL = 199;
    private static final int MOST_STEPS = 1000;

    private enum Value {
        /** The context or a persistent actor's state, and the signal. */
        PAIR,
        POST_STOP,
        /** One of Akka's objects, such as {@code PreRestart}. */
        OTHER_OBJECT,
        /** The function for when no case matches. */
        FALLBACK,
        UNMATCHED,
        FALSE,
        UNKNOWN
    }

    private final ConstantPool pool;
    private final ByteBuffer code;
    private final Map<Integer, Value> locals = new HashMap<>();
    private final Deque<Value> stack = new ArrayDeque<>();

    private SignalCases(ConstantPool pool, ByteBuffer code, Value argument) {
        this.pool = pool;
        this.code = code;
        locals.put(1, argument);
        locals.put(2, Value.FALLBACK);
    }

    /** Whether this is a partial function or a Scala {@code AbstractBehavior}. */
    static boolean covers(Class<?> type) {
        return scala.PartialFunction.class.isAssignableFrom(type)
                || akka.actor.typed.scaladsl.AbstractBehavior.class.isAssignableFrom(type);
    }

    static boolean mayMatchPostStop(Class<?> type) {
        try {
            if (scala.PartialFunction.class.isAssignableFrom(type)) {
                return mayMatch(read(type, Names.fileOf(type)));
            }
            Class<?> declarer = type.getMethod("onSignal").getDeclaringClass();
            String literal = returnedLiteral(read(declarer, Names.fileOf(declarer)));
            return literal == null || mayMatch(read(declarer, literal));
        } catch (IOException | NoSuchMethodException | RuntimeException | LinkageError unreadable) {
            return true;
        }
    }

    private static ClassFile read(Class<?> neighbour, String name) throws IOException {
        try (InputStream in = neighbour.getResourceAsStream("/" + name + ".class")) {
            if (in == null) {
                throw new IOException(name + " has no class file");
            }
            return new ClassFile(in.readAllBytes());
        }
    }

    /** The class of the function, if {@code onSignal} does nothing but make it. */
    private static @Nullable String returnedLiteral(ClassFile behavior) {
        ByteBuffer code = behavior.code("onSignal()Lscala/PartialFunction;");
        if (code == null || opcode(code, 0) != NEW || opcode(code, 3) != DUP) {
            return null;
        }
        int call = opcode(code, 4) == ALOAD_0 || opcode(code, 4) == ACONST_NULL ? 5 : 4;
        return opcode(code, call) == INVOKESPECIAL && opcode(code, call + 3) == ARETURN
                ? behavior.pool.className(code.getChar(1))
                : null;
    }

    private static boolean mayMatch(ClassFile function) {
        String rest = ";Lscala/Function1;)Ljava/lang/Object;";
        ByteBuffer ofPair = function.code("applyOrElse(Lscala/Tuple2" + rest);
        ByteBuffer code = ofPair != null ? ofPair : function.code("applyOrElse(L" + SIGNAL_TYPE + rest);
        return code == null
                || !function.supertypes.contains(LITERAL)
                || !new SignalCases(function.pool, code, ofPair != null ? Value.PAIR : Value.POST_STOP).fallsThrough();
    }

    private boolean fallsThrough() {
        for (int at = 0, steps = 0; at >= 0 && steps < MOST_STEPS; at = step(at), steps++) {
            if (opcode(code, at) == ARETURN) {
                return stack.pop() == Value.UNMATCHED;
            }
        }
        return false;
    }

    /** The place of the next instruction, or -1 if this one may do more than test the signal. */
    private int step(int at) {
        int opcode = opcode(code, at);
        return switch (opcode) {
            case ALOAD -> push(local(opcode(code, at + 1)), at + 2);
            case ALOAD_0, ALOAD_0 + 1, ALOAD_0 + 2, ALOAD_0 + 3 -> push(local(opcode - ALOAD_0), at + 1);
            case ASTORE -> store(opcode(code, at + 1), at + 2);
            case ASTORE_0, ASTORE_0 + 1, ASTORE_0 + 2, ASTORE_0 + 3 -> store(opcode - ASTORE_0, at + 1);
            case ICONST_0 -> push(Value.FALSE, at + 1);
            case POP -> store(-1, at + 1);
            case CHECKCAST -> at + 3;
            case GOTO -> jump(at, true);
            case IFEQ, IFNE -> stack.pop() == Value.FALSE ? jump(at, opcode == IFEQ) : -1;
            case IFNULL, IFNONNULL -> stack.pop() != Value.UNKNOWN ? jump(at, opcode == IFNONNULL) : -1;
            case INSTANCEOF ->
                stack.pop() == Value.POST_STOP && excludesPostStop(pool.className(code.getChar(at + 1)))
                        ? push(Value.FALSE, at + 3)
                        : -1;
            case GETSTATIC ->
                isOtherObject(pool.reference(code.getChar(at + 1))) ? push(Value.OTHER_OBJECT, at + 3) : -1;
            case INVOKEVIRTUAL -> push(call(pool.reference(code.getChar(at + 1))), at + 3);
            case INVOKEINTERFACE -> push(call(pool.reference(code.getChar(at + 1))), at + 5);
            default -> -1;
        };
    }

    private @Nullable Value call(Reference method) {
        return switch (method.name() + method.descriptor()) {
            case "_1()Ljava/lang/Object;" -> stack.pop() == Value.PAIR ? Value.UNKNOWN : null;
            case "_2()Ljava/lang/Object;" -> stack.pop() == Value.PAIR ? Value.POST_STOP : null;
            case "equals(Ljava/lang/Object;)Z" ->
                stack.pop() == Value.POST_STOP && stack.pop() == Value.OTHER_OBJECT ? Value.FALSE : null;
            case "apply(Ljava/lang/Object;)Ljava/lang/Object;" -> {
                stack.pop();
                yield stack.pop() == Value.FALLBACK ? Value.UNMATCHED : null;
            }
            default -> null;
        };
    }

    private static boolean excludesPostStop(String type) {
        return !POST_STOP_TYPES.contains(type) && !type.startsWith("java/") && !type.startsWith("scala/");
    }

    private static boolean isOtherObject(Reference field) {
        return field.name().equals("MODULE$") && field.owner().startsWith("akka/") && excludesPostStop(field.owner());
    }

    private Value local(int slot) {
        return locals.getOrDefault(slot, Value.UNKNOWN);
    }

    private int push(@Nullable Value value, int next) {
        if (value == null) {
            return -1;
        }
        stack.push(value);
        return next;
    }

    private int store(int slot, int next) {
        locals.put(slot, stack.pop());
        return next;
    }

    private int jump(int at, boolean taken) {
        return at + (taken ? code.getShort(at + 1) : 3);
    }

    private static int opcode(ByteBuffer code, int at) {
        return Byte.toUnsignedInt(code.get(at));
    }
}
