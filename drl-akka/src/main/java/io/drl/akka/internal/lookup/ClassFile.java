package io.drl.akka.internal.lookup;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads a class file of any version. Malformed input throws unchecked exceptions. */
final class ClassFile {
    private static final int MAGIC = 0xCAFEBABE;

    final ConstantPool pool;
    final String name;
    final List<String> supertypes = new ArrayList<>();

    /** Starts at the fields. Most classes are of no interest beyond their header. */
    private final ByteBuffer rest;

    /**
     * @param supertypes with their type arguments
     * @param functions the methods behind those lambdas and method references that take an argument
     */
    record Body(List<Member> members, List<GenericType> supertypes, List<Reference> functions) {}

    record Member(int access, String name, String descriptor, Signature signature, List<Bytecode.Call> calls) {
        private static final int PRIVATE = 0x2;
        private static final int STATIC = 0x8;
        private static final int ABSTRACT = 0x400;
        private static final int SYNTHETIC = 0x1000;

        boolean isField() {
            return !descriptor.startsWith("(");
        }

        boolean isPrivate() {
            return (access & PRIVATE) != 0;
        }

        boolean isStatic() {
            return (access & STATIC) != 0;
        }

        boolean isAbstract() {
            return (access & ABSTRACT) != 0;
        }

        boolean isSynthetic() {
            return (access & SYNTHETIC) != 0;
        }
    }

    ClassFile(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (in.getInt() != MAGIC) {
            throw new IllegalArgumentException("Not a class file");
        }
        skip(in, 4); // the version
        pool = new ConstantPool(bytes, in);
        skip(in, 2); // the access flags
        name = pool.className(in.getChar());
        int superclass = in.getChar();
        if (superclass != 0) {
            supertypes.add(pool.className(superclass));
        }
        for (int left = in.getChar(); left > 0; left--) {
            supertypes.add(pool.className(in.getChar()));
        }
        rest = in.slice();
    }

    Body body() {
        ByteBuffer in = rest.duplicate();
        List<Member> members = members(in);
        members.addAll(members(in));
        Map<String, ByteBuffer> attributes = attributes(in);
        Signature signature = signature(attributes);
        ByteBuffer bootstraps = attributes.get("BootstrapMethods");
        return new Body(
                members,
                signature == null
                        ? supertypes.stream().map(GenericType::raw).toList()
                        : signature.types().toList(),
                bootstraps == null ? List.of() : functions(bootstraps));
    }

    /** The instructions of the method with this name and descriptor, or null if it has none here. */
    @Nullable
    ByteBuffer code(String method) {
        ByteBuffer code = declared(any -> true).getOrDefault(method, Map.of()).get("Code");
        return code == null ? null : code.slice(8, code.getInt(4));
    }

    /** The attributes of the fields and methods with the wanted access flags, by name and descriptor. */
    Map<String, Map<String, ByteBuffer>> declared(IntPredicate wanted) {
        ByteBuffer in = rest.duplicate();
        Map<String, Map<String, ByteBuffer>> declared = new HashMap<>();
        for (int tables = 2; tables > 0; tables--) {
            for (int left = in.getChar(); left > 0; left--) {
                int access = in.getChar();
                String member = pool.text(in.getChar()) + pool.text(in.getChar());
                Map<String, ByteBuffer> attributes = attributes(in);
                if (wanted.test(access)) {
                    declared.put(member, attributes);
                }
            }
        }
        return declared;
    }

    private List<Member> members(ByteBuffer in) {
        List<Member> members = new ArrayList<>();
        for (int left = in.getChar(); left > 0; left--) {
            int access = in.getChar();
            String member = pool.text(in.getChar());
            String descriptor = pool.text(in.getChar());
            Map<String, ByteBuffer> attributes = attributes(in);
            Signature signature = signature(attributes);
            ByteBuffer code = attributes.get("Code");
            members.add(new Member(
                    access,
                    member,
                    descriptor,
                    signature == null ? Signature.parse(descriptor) : signature,
                    code == null ? List.of() : Bytecode.calls(code, pool)));
        }
        return members;
    }

    private Map<String, ByteBuffer> attributes(ByteBuffer in) {
        Map<String, ByteBuffer> attributes = new HashMap<>();
        for (int left = in.getChar(); left > 0; left--) {
            String attribute = pool.text(in.getChar());
            int length = in.getInt();
            attributes.put(attribute, in.slice(in.position(), length));
            skip(in, length);
        }
        return attributes;
    }

    private @Nullable Signature signature(Map<String, ByteBuffer> attributes) {
        ByteBuffer attribute = attributes.get("Signature");
        try {
            return attribute == null ? null : Signature.parse(pool.text(attribute.getChar()));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // The JVM does not check signatures, so a class with a broken one still runs.
            return null;
        }
    }

    private List<Reference> functions(ByteBuffer in) {
        List<Reference> functions = new ArrayList<>();
        for (int left = in.getChar(); left > 0; left--) {
            skip(in, 2); // the bootstrap method
            int arguments = in.getChar();
            if (arguments >= 2) {
                String type = pool.methodType(in.getChar(in.position()));
                Reference target = pool.handle(in.getChar(in.position() + 2));
                if (type != null && target != null && !type.startsWith("()")) {
                    functions.add(target);
                }
            }
            skip(in, 2 * arguments);
        }
        return functions;
    }

    private static void skip(ByteBuffer in, int count) {
        in.position(in.position() + count);
    }
}
