package io.drl.akka.internal.trace;

import static io.drl.akka.internal.trace.Fixture.A;
import static io.drl.akka.internal.trace.Fixture.assertFinds;
import static io.drl.akka.internal.trace.Fixture.capturing;
import static io.drl.akka.internal.trace.Fixture.eachFinds;
import static io.drl.akka.internal.trace.Fixture.eachIsBlind;
import static io.drl.akka.internal.trace.Fixture.shape;

import com.sun.net.httpserver.HttpServer;
import io.drl.akka.internal.trace.Fixture.Ref;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.invoke.MethodHandles;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.text.Collator;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Calendar;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.Date;
import java.util.EnumSet;
import java.util.EventObject;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

@SuppressWarnings({"UnusedVariable", "serial", "JavaUtilDate", "ThreadLocalUsage", "UnnecessaryStringBuilder"})
class JdkTypesTest {
    static final class Refused extends IOException {
        private final Ref by = A;
    }

    static final class Causeless extends RuntimeException {
        @Override
        public synchronized Throwable getCause() {
            return null;
        }
    }

    static final class Dice extends Random {
        private final Ref table = A;
    }

    static final class Tagged extends WeakReference<Object> {
        private final Ref tag = A;

        Tagged() {
            super(null);
        }
    }

    record Names(ThreadLocal<String> name) {}

    @TestFactory
    Stream<DynamicTest> findsARefIn() {
        FutureTask<Ref> task = new FutureTask<>(() -> A);
        task.run();
        Throwable suppressing = new IllegalStateException();
        suppressing.addSuppressed(new Refused());
        SQLException chained = new SQLException();
        chained.setNextException(new SQLException(new Refused()));
        return eachFinds(
                List.of(A),
                Optional.of(A),
                Map.entry("key", A),
                new AbstractMap.SimpleEntry<>(A, "value"),
                new AtomicReference<>(A),
                new AtomicReferenceArray<>(new Ref[] {null, A}),
                new AtomicMarkableReference<>(A, true),
                new AtomicStampedReference<>(A, 1),
                new WeakReference<>(A),
                new SoftReference<>(A),
                new Tagged(),
                new EventObject(A),
                new Dice(),
                task,
                CompletableFuture.completedFuture(A),
                CompletableFuture.completedStage(A),
                shape("failed future", CompletableFuture.failedFuture(new Refused())),
                new Refused(),
                new UncheckedIOException(new Refused()),
                new InvocationTargetException(new Refused()),
                new Causeless().initCause(new Refused()),
                suppressing,
                chained);
    }

    @TestFactory
    Stream<DynamicTest> findsARefInAComparatorThatTheJdkMade() {
        Ref ref = A;
        Comparator<String> byKey = Comparator.comparing(text -> text + ref.id());
        return eachFinds(
                List.of(A),
                shape("comparing", byKey),
                shape("comparingInt", Comparator.comparingInt(text -> ref.id())),
                shape("thenComparing", Comparator.<String>naturalOrder().thenComparing(byKey)),
                shape("reversed", byKey.reversed()),
                shape("nullsFirst", Comparator.nullsFirst(byKey.reversed())),
                shape("comparingByKey", Map.Entry.comparingByKey(byKey)));
    }

    @TestFactory
    Stream<DynamicTest> seesNothingAmissIn() throws Exception {
        CompletableFuture<String> cancelled = new CompletableFuture<>();
        cancelled.cancel(false);
        Exception first = new Exception();
        first.initCause(new Exception(first));
        return eachFinds(
                List.of(),
                new Object(),
                "text",
                1,
                2L,
                3.0,
                'c',
                true,
                new byte[1],
                new int[1][1],
                new String[1],
                String.class,
                TimeUnit.DAYS,
                EnumSet.allOf(TimeUnit.class),
                Optional.empty(),
                OptionalInt.of(1),
                new BitSet(),
                BigDecimal.TEN,
                BigInteger.TEN,
                MathContext.DECIMAL64,
                new UUID(1, 2),
                Instant.EPOCH,
                Duration.ZERO,
                ZonedDateTime.now(ZoneId.of("Europe/Oslo")),
                Clock.systemUTC(),
                DateTimeFormatter.ISO_DATE,
                new Date(),
                new Timestamp(0),
                Calendar.getInstance(),
                TimeZone.getDefault(),
                Locale.ROOT,
                Currency.getInstance("EUR"),
                new SimpleDateFormat("y", Locale.ROOT),
                NumberFormat.getInstance(),
                Collator.getInstance(),
                Pattern.compile("a"),
                Pattern.compile("a").matcher("a"),
                Pattern.compile("a").asPredicate(),
                Path.of("a"),
                new File("a"),
                URI.create("file:/a"),
                URI.create("file:/a").toURL(),
                InetAddress.getLoopbackAddress(),
                new InetSocketAddress(0),
                new Random(),
                new SecureRandom(),
                new SplittableRandom(),
                ThreadLocalRandom.current(),
                RandomGenerator.of("L64X128MixRandom"),
                new StringBuilder(),
                new StringJoiner(","),
                new StringWriter(),
                new ByteArrayOutputStream(),
                new ByteArrayInputStream(new byte[1]),
                System.out,
                System.in,
                System.getenv(),
                System.getProperties(),
                new ReentrantLock(),
                new ReentrantLock().newCondition(),
                new ReentrantReadWriteLock(),
                new StampedLock(),
                new CountDownLatch(1),
                new Semaphore(1),
                new Phaser(),
                new AtomicLong(),
                new AtomicIntegerArray(1),
                new LongAdder(),
                new LongSummaryStatistics(),
                ByteBuffer.allocate(1),
                ByteBuffer.allocateDirect(1),
                ByteOrder.BIG_ENDIAN,
                StandardCharsets.UTF_8,
                Base64.getEncoder(),
                HexFormat.of(),
                MessageDigest.getInstance("SHA-256"),
                new CRC32(),
                Function.identity(),
                Comparator.reverseOrder(),
                String.CASE_INSENSITIVE_ORDER,
                Comparator.comparing(String::length).reversed(),
                Collections.emptyIterator(),
                Collections.emptyMap(),
                Collections.emptyNavigableSet(),
                Collections.unmodifiableSet(EnumSet.of(TimeUnit.DAYS)),
                new Names(new ThreadLocal<>()),
                new NullPointerException(),
                new URISyntaxException("a", "b"),
                first,
                cancelled,
                Object.class.getMethod("toString"),
                Test.class.getAnnotation(Retention.class));
    }

    @TestFactory
    Stream<DynamicTest> cannotSeeInto() {
        Ref ref = A;
        Function<String, Ref> function = text -> ref;
        return eachIsBlind(
                new ArrayList<>(List.of(A)).iterator(),
                List.of(A).spliterator(),
                Stream.of(A),
                Stream.builder().add(A),
                new CompletableFuture<>(),
                new CompletableFuture<>().minimalCompletionStage(),
                new FutureTask<>(() -> ref),
                ForkJoinTask.adapt(() -> ref),
                Executors.callable(capturing(A)),
                shape("andThen", function.andThen(Ref::id)),
                MethodHandles.constant(Ref.class, A),
                new ThreadLocal<>(),
                new Names(ThreadLocal.withInitial(ref::toString)),
                new CyclicBarrier(1, capturing(A)),
                new ReferenceQueue<>(),
                new BufferedWriter(new StringWriter()));
    }

    @Test
    void findsARefInTheBodyOfAFinishedHttpExchange() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
        try {
            HttpClient client =
                    HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
            InetSocketAddress address = server.getAddress();
            URI uri = new URI("http", null, address.getAddress().getHostAddress(), address.getPort(), "/", null, null);
            HttpRequest request = HttpRequest.newBuilder(uri).build();
            CompletableFuture<HttpResponse<Ref>> response =
                    client.sendAsync(request, HttpResponse.BodyHandlers.replacing(A));

            assertFinds(List.of(client, request, response.get().headers(), response), A);
        } finally {
            server.stop(0);
        }
    }
}
