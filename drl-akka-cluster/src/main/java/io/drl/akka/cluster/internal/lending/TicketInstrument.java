package io.drl.akka.cluster.internal.lending;

import akka.actor.AbstractExtensionId;
import akka.actor.ActorRef;
import akka.actor.ExtendedActorSystem;
import akka.actor.Extension;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Adapter;
import akka.remote.artery.RemoteInstrument;
import io.drl.akka.cluster.internal.transport.Metadata;
import io.drl.akka.internal.bridge.Resolver;
import io.drl.akka.internal.node.RuntimeCheck;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Artery's hook around each message between nodes. {@code reference.conf} names it, and Artery makes one for each lane. */
public final class TicketInstrument extends RemoteInstrument {
    /** Akka reserves those up to 7, and allows up to 31. */
    private static final byte IDENTIFIER = 23;

    private static final AbstractExtensionId<Socket> SOCKET = new AbstractExtensionId<>() {
        @Override
        public Socket createExtension(ExtendedActorSystem system) {
            // Artery starts before the serializers are made, and many take the resolver in their constructors.
            if (RuntimeCheck.passes()) {
                Resolver.reserve(Adapter.toTyped(system));
            }
            return new Socket();
        }
    };

    private final Socket socket;

    /** Where one system's instruments find its collector, which starts after Artery. */
    private static final class Socket implements Extension {
        /** The nodes, by uid, whose tickets came before that. */
        final Set<Long> early = new HashSet<>();

        volatile @Nullable Lending lending;
        volatile @Nullable Borrowing borrowing;
    }

    public TicketInstrument(ExtendedActorSystem system) {
        socket = SOCKET.get(system);
    }

    /** Has a node count leases from now on, if its transport and its settings allow. */
    public static void connect(ActorSystem<?> system, Ledger ledger, Lending lending, Borrowing borrowing) {
        if (ledger.countsLeases()) {
            Socket socket = SOCKET.get(system.classicSystem());
            synchronized (socket) {
                socket.early.forEach(ledger.tickets()::missed);
                socket.lending = lending;
                socket.borrowing = borrowing;
            }
        }
    }

    @Override
    public byte identifier() {
        return IDENTIFIER;
    }

    @Override
    public void remoteWriteMetadata(ActorRef recipient, Object message, ActorRef sender, ByteBuffer frame) {
        Lending lending = socket.lending;
        if (lending != null) {
            lending.begin(recipient, message, frame);
        }
    }

    @Override
    public void remoteMessageSent(ActorRef recipient, Object message, ActorRef sender, int size, long time) {
        Lending lending = socket.lending;
        if (lending != null) {
            lending.end(IDENTIFIER);
        }
    }

    @Override
    public void remoteReadMetadata(ActorRef recipient, Object message, ActorRef sender, ByteBuffer frame) {
        Borrowing borrowing = socket.borrowing;
        if (borrowing == null) {
            synchronized (socket) {
                socket.early.add(Metadata.origin(frame));
                borrowing = socket.borrowing;
            }
        }
        if (borrowing != null) {
            borrowing.arrived(Metadata.origin(frame), Metadata.read(frame), message);
        }
    }

    @Override
    public void remoteMessageReceived(ActorRef recipient, Object message, ActorRef sender, int size, long time) {
        Borrowing borrowing = socket.borrowing;
        if (borrowing != null) {
            borrowing.received();
        }
    }
}
