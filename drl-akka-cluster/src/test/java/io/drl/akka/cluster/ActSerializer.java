package io.drl.akka.cluster;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.JSerializer;
import io.drl.akka.Refob;
import io.drl.akka.support.Act;
import io.drl.akka.support.Puppet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Lets an {@link Act} cross nodes that share a JVM. The refobs that it captures go through {@link RefobResolver}, as
 * in a user's own serializer. Classes and all other values stay in a table, and only their numbers travel.
 */
public final class ActSerializer extends JSerializer {
    private static final int SHARED = 0;
    private static final int REFOB = 1;
    private static final int LIST = 2;
    private static final int ACT = 3;

    private static final List<Object> TABLE = Collections.synchronizedList(new ArrayList<>());

    private final ExtendedActorSystem system;

    public ActSerializer(ExtendedActorSystem system) {
        this.system = system;
    }

    @Override
    public int identifier() {
        return 7001;
    }

    @Override
    public boolean includeManifest() {
        return false;
    }

    @Override
    public byte[] toBinary(Object act) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(new DataOutputStream(bytes), act);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
        try {
            return read(new DataInputStream(new ByteArrayInputStream(bytes)));
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private void write(DataOutput out, Object value) throws IOException, ReflectiveOperationException {
        if (value instanceof Refob<?> refob) {
            out.write(REFOB);
            out.writeUTF(resolver().toSerializationFormat(refob));
        } else if (value instanceof List<?> list) {
            out.write(LIST);
            out.writeInt(list.size());
            for (Object element : list) {
                write(out, element);
            }
        } else if (value instanceof Act) {
            out.write(ACT);
            write(out, value.getClass());
            for (Field captured : value.getClass().getDeclaredFields()) {
                captured.setAccessible(true);
                write(out, captured.get(value));
            }
        } else if (value instanceof Puppet) {
            throw new IllegalArgumentException("an act has captured its sender");
        } else {
            out.write(SHARED);
            synchronized (TABLE) {
                out.writeInt(TABLE.size());
                TABLE.add(value);
            }
        }
    }

    private Object read(DataInput in) throws IOException, ReflectiveOperationException {
        return switch (in.readByte()) {
            case REFOB -> resolver().resolveRefob(in.readUTF());
            case LIST -> List.of(read(in, in.readInt()));
            case ACT -> {
                Constructor<?> lambda = ((Class<?>) read(in)).getDeclaredConstructors()[0];
                lambda.setAccessible(true);
                yield lambda.newInstance(read(in, lambda.getParameterCount()));
            }
            default -> TABLE.get(in.readInt());
        };
    }

    private Object[] read(DataInput in, int count) throws IOException, ReflectiveOperationException {
        Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = read(in);
        }
        return values;
    }

    private RefobResolver resolver() {
        return RefobResolver.get(Adapter.toTyped(system));
    }
}
