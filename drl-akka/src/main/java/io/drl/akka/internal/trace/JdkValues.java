package io.drl.akka.internal.trace;

import java.util.List;

/**
 * JDK values and utilities that do not store a program's objects, although their fields' types do not prove it. Classes
 * such as {@code UUID}, whose fields do, need no entry.
 */
final class JdkValues {
    private static final TypeNames NAMES = new TypeNames(List.of(
            "java.io.ByteArrayOutputStream",
            "java.io.CharArrayReader",
            "java.io.CharArrayWriter",
            "java.io.Console",
            "java.io.File",
            "java.io.FileDescriptor",
            "java.io.FileInputStream",
            "java.io.FileOutputStream",
            "java.io.FileReader",
            "java.io.FileWriter",
            "java.io.RandomAccessFile",
            "java.io.StringReader",
            "java.io.StringWriter",
            "java.lang.AbstractStringBuilder",
            "java.lang.Class",
            "java.lang.Enum",
            "java.lang.Module",
            "java.lang.Package",
            "java.lang.Runtime.Version",
            "java.lang.StackTraceElement",
            "java.lang.String",
            "java.lang.invoke.MethodType",
            "java.lang.invoke.VarHandle",
            "java.lang.reflect.Member",
            "java.lang.reflect.Type",
            "java.math.*",
            "java.net.HttpCookie",
            "java.net.InetAddress",
            "java.net.NetworkInterface",
            "java.net.SocketAddress",
            "java.net.URI",
            "java.net.URL",
            "java.net.http.HttpHeaders",
            "java.nio.Buffer",
            "java.nio.charset.Charset",
            "java.nio.charset.CharsetDecoder",
            "java.nio.charset.CharsetEncoder",
            "java.nio.file.FileSystem",
            "java.nio.file.Path",
            "java.nio.file.attribute.BasicFileAttributes",
            "java.nio.file.attribute.FileTime",
            "java.security.Key",
            "java.security.KeyPair",
            "java.security.MessageDigest",
            "java.security.Provider",
            "java.security.Signature",
            "java.security.cert.Certificate",
            "java.text.BreakIterator",
            "java.text.Collator",
            "java.text.DateFormatSymbols",
            "java.text.DecimalFormatSymbols",
            "java.text.Format",
            "java.time.*",
            "java.util.Calendar",
            "java.util.Currency",
            "java.util.Date",
            "java.util.Locale",
            "java.util.TimeZone",
            "java.util.concurrent.CountDownLatch",
            "java.util.concurrent.Phaser",
            "java.util.concurrent.Semaphore",
            "java.util.concurrent.atomic.AtomicIntegerFieldUpdater",
            "java.util.concurrent.atomic.AtomicLongFieldUpdater",
            "java.util.concurrent.atomic.AtomicReferenceFieldUpdater",
            "java.util.concurrent.atomic.Striped64",
            "java.util.concurrent.locks.*",
            "java.util.random.RandomGenerator",
            "java.util.regex.MatchResult",
            "java.util.regex.Pattern",
            "java.util.zip.Checksum",
            "java.util.zip.Deflater",
            "java.util.zip.Inflater",
            "javax.crypto.Cipher",
            "javax.crypto.Mac",
            "sun.reflect.annotation.AnnotationInvocationHandler"));

    private JdkValues() {}

    static boolean includes(Class<?> type) {
        return Classes.isJdk(type) && (NAMES.names(type) || NAMES.namesSupertypeOf(type));
    }
}
