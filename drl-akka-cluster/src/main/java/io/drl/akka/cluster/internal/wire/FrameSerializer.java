package io.drl.akka.cluster.internal.wire;

import akka.actor.ExtendedActorSystem;
import akka.serialization.SerializerWithStringManifest;
import io.drl.akka.cluster.internal.protocol.NodeId;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32C;

/** Akka's serializer for {@link Frame}s and {@link ShortLetter}s. A payload keeps its own serializer and manifest. */
public final class FrameSerializer extends SerializerWithStringManifest {
    /** "DRL" in ASCII. */
    public static final int IDENTIFIER = 0x44524C;

    static final int VERSION = 1;
    static final int SHORT_VERSION = 2;

    private static final int LETTER = 1;
    private static final int CHUNK = 2;
    private static final int ACK = 3;

    private static final int COUNTED = 1;
    private static final int REPLY = 2;
    private static final int POSTHUMOUS = 4;

    private final ExtendedActorSystem system;
    private final Payloads payloads;

    public FrameSerializer(ExtendedActorSystem system) {
        this.system = system;
        payloads = new Payloads(system);
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object frame) {
        return frame instanceof ShortLetter letter ? payloads.manifest(letter.payload()) : "";
    }

    @Override
    public byte[] toBinary(Object object) {
        Writer out = new Writer();
        if (object instanceof ShortLetter letter) {
            out.u8(SHORT_VERSION);
            ShortLetterFormat.write(out, letter, payloads);
        } else {
            write(out, (Frame) object);
        }
        int length = out.size();
        out.fixed(0, Integer.BYTES);
        byte[] bytes = out.toBytes();
        ByteBuffer.wrap(bytes).putInt(length, checksum(bytes, length));
        return bytes;
    }

    private void write(Writer out, Frame frame) {
        out.u8(VERSION);
        out.node(frame.from());
        out.signed(frame.to().uid());
        out.assume(frame.to());
        if (frame instanceof Frame.Letter letter) {
            out.u8(LETTER);
            write(out, letter);
        } else if (frame instanceof Frame.Chunk chunk) {
            out.u8(CHUNK);
            out.unsigned(chunk.number());
            out.flag(chunk.endsBatch());
            out.bytes(chunk.bytes());
        } else if (frame instanceof Frame.Ack ack) {
            out.u8(ACK);
            out.unsigned(ack.upTo());
        }
    }

    private void write(Writer out, Frame.Letter letter) {
        WireName.Actor counter = letter.counter();
        String promise = letter.promise();
        out.unsigned(letter.number());
        out.u8((counter != null ? COUNTED : 0)
                | (promise != null ? REPLY : 0)
                | (letter.posthumous() ? POSTHUMOUS : 0));
        out.name(letter.recipient());
        if (counter != null) {
            out.name(counter);
        }
        if (promise != null) {
            out.text(promise);
        }
        out.list(letter.carried(), out::name);
        out.signed(payloads.serializer(letter.payload()));
        out.text(payloads.manifest(letter.payload()));
        out.bytes(payloads.bytes(letter.payload()));
    }

    /** Akka logs and drops a frame for which this throws. The protocol then treats it as lost. */
    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        try {
            return read(bytes, manifest);
        } catch (MalformedException e) {
            NotSerializableException dropped = new NotSerializableException("DRL: dropping a frame: " + e.getMessage());
            dropped.initCause(e);
            throw dropped;
        }
    }

    private Object read(byte[] bytes, String manifest) {
        int length = bytes.length - Integer.BYTES;
        Reader in = new Reader(bytes, length);
        int version = in.u8();
        if (version != VERSION && version != SHORT_VERSION) {
            throw new MalformedException(
                    "it has format version " + version + ", and this release reads up to " + SHORT_VERSION);
        }
        if (ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
            throw new MalformedException("its checksum is wrong");
        }
        if (version == SHORT_VERSION) {
            return ShortLetterFormat.read(in, manifest, payloads);
        }
        NodeId from = in.node();
        NodeId to = new NodeId(system.provider().getDefaultAddress().toString(), in.signed());
        in.assume(to);
        return switch (in.u8()) {
            case LETTER -> readLetter(in, from, to);
            case CHUNK -> new Frame.Chunk(from, to, in.unsigned(), in.flag(), in.bytes());
            case ACK -> new Frame.Ack(from, to, in.unsigned());
            default -> throw new MalformedException("it is of an unknown kind");
        };
    }

    private Frame.Letter readLetter(Reader in, NodeId from, NodeId to) {
        long number = in.unsigned();
        int flags = in.u8();
        WireName.Actor recipient = in.actor();
        WireName.Actor counter = (flags & COUNTED) != 0 ? in.actor() : null;
        String promise = (flags & REPLY) != 0 ? in.text() : null;
        List<WireName.Actor> carried = in.list(in::actor);
        Object payload = payloads.read((int) in.signed(), in.text(), in.bytes());
        return new Frame.Letter(
                from, to, number, recipient, counter, carried, promise, (flags & POSTHUMOUS) != 0, payload);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
