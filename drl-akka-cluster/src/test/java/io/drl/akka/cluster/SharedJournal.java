package io.drl.akka.cluster;

import akka.dispatch.Futures;
import akka.persistence.AtomicWrite;
import akka.persistence.PersistentRepr;
import akka.persistence.journal.japi.AsyncWriteJournal;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import scala.concurrent.Future;
import scala.jdk.javaapi.CollectionConverters;

/** A journal that all nodes in this JVM share. It keeps only bytes, as a database does. */
public final class SharedJournal extends AsyncWriteJournal {
    private static final Map<String, List<byte[]>> EVENTS = new ConcurrentHashMap<>();

    private final Serialization serialization =
            SerializationExtension.get(context().system());

    private static List<byte[]> of(String id) {
        return EVENTS.computeIfAbsent(id, any -> new CopyOnWriteArrayList<>());
    }

    @Override
    public Future<Iterable<Optional<Exception>>> doAsyncWriteMessages(Iterable<AtomicWrite> writes) {
        List<Optional<Exception>> results = new ArrayList<>();
        for (AtomicWrite write : writes) {
            for (PersistentRepr event : CollectionConverters.asJava(write.payload())) {
                of(event.persistenceId()).add(serialization.serialize(event).get());
            }
            results.add(Optional.empty());
        }
        return Futures.successful(results);
    }

    @Override
    public Future<Void> doAsyncReplayMessages(String id, long from, long to, long max, Consumer<PersistentRepr> each) {
        of(id).stream()
                .map(bytes ->
                        serialization.deserialize(bytes, PersistentRepr.class).get())
                .filter(event -> event.sequenceNr() >= from && event.sequenceNr() <= to)
                .limit(max)
                .forEach(each);
        return Futures.successful(null);
    }

    @Override
    public Future<Long> doAsyncReadHighestSequenceNr(String id, long from) {
        return Futures.successful((long) of(id).size());
    }

    @Override
    public Future<Void> doAsyncDeleteMessagesTo(String id, long to) {
        return Futures.failed(new UnsupportedOperationException());
    }
}
