package io.drl.akka.cluster.internal.naming;

import akka.actor.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.serialization.Serialization;
import io.drl.akka.Refob;
import io.drl.akka.cluster.internal.lending.Borrowing;
import io.drl.akka.cluster.internal.lending.Lending;
import io.drl.akka.cluster.internal.protocol.NodeId;
import io.drl.akka.cluster.internal.wire.WireName;
import io.drl.akka.internal.actor.AdapterRefob;
import io.drl.akka.internal.actor.LocalActor;
import io.drl.akka.internal.actor.OpenRefob;
import io.drl.akka.internal.actor.Refobs;
import io.drl.akka.internal.actor.Target;
import io.drl.akka.internal.bridge.Refs;
import io.drl.akka.internal.lease.Permanence;
import io.drl.akka.internal.protocol.Escape;
import io.drl.akka.internal.settings.Mode;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A refob as text, as {@code src-docs/wire-format.md} describes. The text is only a name. The right to use it travels
 * beside the message, so text that takes another way gives a refob whose first use throws.
 */
public final class RefobFormat {
    private static final Pattern ACTOR = Pattern.compile("1([arAR]) (-?\\d+) (\\w[\\w.+-]*://[^/ @]+@[^/ ]+)(/\\S*)");
    private static final Pattern PATH = Pattern.compile("\\w[\\w.+-]*://[^/\\s]+/[^#\\s]*(#-?\\d{1,10})?");
    private static final String EXTERNAL = "1x ";
    private static final String ROOT = "1o ";
    private static final String REPLY = "1q ";
    private static final String ADAPTER = "1m ";

    private final ActorSystem<?> system;
    private final Mode mode;
    private final NameEncoder encoder;
    private final NameTable names;
    private final RemoteRoots roots;
    private final Lending lending;
    private final Borrowing borrowing;

    public RefobFormat(
            ActorSystem<?> system,
            Mode mode,
            NameEncoder encoder,
            NameTable names,
            RemoteRoots roots,
            Lending lending,
            Borrowing borrowing) {
        this.lending = lending;
        this.borrowing = borrowing;
        this.system = system;
        this.mode = mode;
        this.encoder = encoder;
        this.names = names;
        this.roots = roots;
    }

    public String write(Refob<?> refob) {
        if (refob instanceof Target<?> target) {
            return actor(target);
        } else if (refob instanceof AdapterRefob<?> adapter) {
            return ADAPTER + Serialization.serializedActorPath(adapter.ref()) + " " + actor(adapter.owner());
        } else if (refob instanceof OpenRefob.Root<?> root) {
            return ROOT + Serialization.serializedActorPath(root.root().ref());
        } else if (refob instanceof OpenRefob.Reply<?> reply) {
            return REPLY + plain(reply) + " " + actor(reply.asker());
        }
        return EXTERNAL + plain(refob);
    }

    /** Reads what {@link #write} gave, on any node, and throws {@link IllegalArgumentException} at other text. */
    public Refob<?> read(String text) {
        try {
            return mode == Mode.OFF ? plainOnly(parse(text)) : parse(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "DRL: this is no serialized refob that this release can read: " + text, e);
        }
    }

    private static Refob<?> plainOnly(Refob<?> refob) {
        return Refob.external(
                Target.behind(refob) != null ? Refs.typed(Objects.requireNonNull(Refobs.real(refob))) : refob.expose());
    }

    private Refob<?> parse(String text) {
        if (!isRefob(text) && Refs.isInSerializer()) {
            // A release of the program in which the field was still an ActorRef wrote it.
            return Refob.external(ActorRefResolver.get(system).resolveActorRef(requirePath(text)));
        } else if (text.startsWith(EXTERNAL)) {
            return Refob.external(
                    ActorRefResolver.get(system).resolveActorRef(requirePath(text.substring(EXTERNAL.length()))));
        } else if (text.startsWith(ROOT)) {
            return new OpenRefob.Root<>(roots.root(resolve(text.substring(ROOT.length()))));
        }
        int space = text.indexOf(' ', REPLY.length());
        if (text.startsWith(REPLY) && space > 0) {
            ActorRef promise = resolve(text.substring(REPLY.length(), space));
            return new OpenRefob.Reply<>(promise, actor(text.substring(space + 1)));
        } else if (text.startsWith(ADAPTER) && space > 0) {
            return new AdapterRefob<>(
                    actor(text.substring(space + 1)), resolve(text.substring(ADAPTER.length(), space)));
        }
        return actor(text);
    }

    private static boolean isForJournal() {
        return Refs.isInSerializer() && !Lending.isArteryThread() && Permanence.escapeOfCaller() == Escape.JOURNAL;
    }

    /** The plain reference for a refob's text, which a release of the program with an {@code ActorRef} field has got. */
    public ActorRef readAsPlain(String text) {
        Refob<?> refob = parse(text);
        Target<?> target = Target.behind(refob);
        if (target != null && !target.isReceptionist()) {
            target.openForGood();
        }
        return target == null ? Refs.classic(refob.expose()) : Objects.requireNonNull(Refobs.real(refob));
    }

    /** Whether this may be a refob's text. No path starts with a digit. */
    public static boolean isRefob(String text) {
        return text.startsWith("1");
    }

    private ActorRef resolve(String path) {
        return Refs.resolve(system, requirePath(path));
    }

    // Akka would take anything else for dead letters.
    private static String requirePath(String path) {
        if (!PATH.matcher(path).matches()) {
            throw new IllegalArgumentException(path + " is no actor path");
        }
        return path;
    }

    private String plain(Refob<?> open) {
        return ActorRefResolver.get(system).toSerializationFormat(open.expose());
    }

    private String actor(Target<?> target) {
        WireName.Actor name = encoder.toWire(target);
        if (!target.isReceptionist() && (target.isForwarded() ? !lending.follows(target, name) : isForJournal())) {
            target.openForGood();
        }
        char kind = name.root() ? 'r' : 'a';
        return "1" + (target.isReceptionist() ? Character.toUpperCase(kind) : kind) + " "
                + name.home().uid() + " " + name.home().address() + name.path();
    }

    private Target<?> actor(String text) {
        Matcher parts = ACTOR.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(text + " is of no known form");
        }
        requirePath(parts.group(3) + parts.group(4));
        char kind = parts.group(1).charAt(0);
        NodeId home = new NodeId(parts.group(3), Long.parseLong(parts.group(2)));
        Target<?> target = names.actor(new WireName.Actor(home, parts.group(4), kind == 'r' || kind == 'R'));
        if (target instanceof LocalActor<?> local) {
            local.refobTaken();
        }
        if (Character.isUpperCase(kind) && !target.isReceptionist()) {
            // The node that sent it outside may die before its own Info arrives.
            if (!target.isRoot()) {
                target.post(RemoteActor.EXPOSED);
            }
            target.becomeReceptionist();
        } else if (!target.isReceptionist() && isForJournal()) {
            // Release 0.1.0 persisted refobs that nobody held. If the actor has gone, messages to it are dead letters.
            target.openForGood();
            target.becomeReceptionist();
        }
        int hash = parts.group(4).indexOf('#');
        if (hash >= 0) {
            borrowing.resolved(target, (int) Long.parseLong(parts.group(4).substring(hash + 1)));
        }
        return target;
    }
}
