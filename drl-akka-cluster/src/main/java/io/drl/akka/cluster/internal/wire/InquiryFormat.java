package io.drl.akka.cluster.internal.wire;

import io.drl.akka.internal.protocol.ActorName;
import io.drl.akka.internal.protocol.Inquiry;
import io.drl.akka.internal.protocol.Inquiry.Fate;
import io.drl.akka.internal.protocol.Inquiry.Hold;
import io.drl.akka.internal.protocol.Inquiry.Owner;
import io.drl.akka.internal.protocol.Inquiry.Portrait;
import java.util.List;

/** The bodies of the two messages with which a report follows a chain across nodes. */
final class InquiryFormat {
    /** A fate is written as its place here. */
    private static final List<Fate> FATES = List.of(Fate.ALIVE, Fate.COLLECTABLE, Fate.CONDEMNED, Fate.STOPPED);

    private final Naming naming;

    InquiryFormat(Naming naming) {
        this.naming = naming;
    }

    void write(Writer out, Inquiry inquiry) {
        out.list(inquiry.actors(), (ActorName actor) -> name(out, actor));
        out.list(inquiry.holds(), (Hold hold) -> {
            name(out, hold.owner());
            name(out, hold.target());
        });
    }

    Inquiry readInquiry(Reader in) {
        return new Inquiry(in.list(() -> name(in)), in.list(() -> new Hold(name(in), name(in))));
    }

    void write(Writer out, Inquiry.Answer answer) {
        out.list(answer.portraits(), (Portrait portrait) -> {
            name(out, portrait.actor());
            out.text(portrait.behavior());
            out.u8(FATES.indexOf(portrait.fate()));
            out.list(portrait.causes(), out::text);
            out.list(portrait.passing(), out::text);
            out.list(portrait.owners(), (Owner owner) -> {
                name(out, owner.actor());
                out.flag(owner.holds());
            });
        });
        out.list(answer.places(), out::text);
    }

    Inquiry.Answer readAnswer(Reader in) {
        return new Inquiry.Answer(in.list(() -> portrait(in)), in.list(in::text));
    }

    private Portrait portrait(Reader in) {
        return new Portrait(
                name(in),
                in.text(),
                fate(in.u8()),
                in.list(in::text),
                in.list(in::text),
                in.list(() -> new Owner(name(in), in.flag())));
    }

    private static Fate fate(int code) {
        if (code >= FATES.size()) {
            throw new MalformedException("an actor has the unknown fate " + code);
        }
        return FATES.get(code);
    }

    private void name(Writer out, ActorName actor) {
        out.name(naming.toWire(actor));
    }

    private ActorName name(Reader in) {
        return naming.fromWire(in.name());
    }
}
