package io.drl.akka.cluster.internal.wire;

import java.util.List;

/** The body of a frame of version 2. */
final class ShortLetterFormat {
    private static final int COUNTER = 3;
    private static final int POSTHUMOUS = 4;
    private static final int TO_ROOT = 8;
    private static final int RECIPIENT = 16;
    private static final int PROMISE = 32;
    private static final int CARRIES = 64;
    private static final List<ShortLetter.Counter> COUNTERS = List.of(ShortLetter.Counter.values());

    private ShortLetterFormat() {}

    static void write(Writer out, ShortLetter letter, Payloads payloads) {
        String recipient = letter.recipient();
        String promise = letter.promise();
        out.fixed(letter.origin(), Long.BYTES);
        out.fixed(letter.addressee(), Integer.BYTES);
        out.unsigned(letter.number());
        out.u8(COUNTERS.indexOf(letter.counter())
                | (letter.posthumous() ? POSTHUMOUS : 0)
                | (letter.toRoot() ? TO_ROOT : 0)
                | (recipient != null ? RECIPIENT : 0)
                | (promise != null ? PROMISE : 0)
                | (letter.carried().isEmpty() ? 0 : CARRIES));
        if (recipient != null) {
            out.text(recipient);
        }
        if (promise != null) {
            out.text(promise);
        }
        if (!letter.carried().isEmpty()) {
            out.list(letter.carried(), out::name);
        }
        out.signed(payloads.serializer(letter.payload()));
        out.rest(payloads.bytes(letter.payload()));
    }

    static ShortLetter read(Reader in, String manifest, Payloads payloads) {
        long origin = in.fixed(Long.BYTES);
        int addressee = (int) in.fixed(Integer.BYTES);
        long number = in.unsigned();
        int flags = in.u8();
        if ((flags & COUNTER) >= COUNTERS.size()) {
            throw new MalformedException("its counter is of an unknown kind");
        }
        String recipient = (flags & RECIPIENT) != 0 ? in.text() : null;
        String promise = (flags & PROMISE) != 0 ? in.text() : null;
        List<WireName.Actor> carried = (flags & CARRIES) != 0 ? in.list(in::actor) : List.of();
        Object payload = payloads.read((int) in.signed(), manifest, in.rest());
        return new ShortLetter(
                origin,
                addressee,
                number,
                recipient,
                (flags & TO_ROOT) != 0,
                COUNTERS.get(flags & COUNTER),
                carried,
                promise,
                (flags & POSTHUMOUS) != 0,
                payload);
    }
}
