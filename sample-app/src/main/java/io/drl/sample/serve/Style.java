package io.drl.sample.serve;

import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The ways to run the shop. */
enum Style {
    /** Written for the collector. */
    REFOBS,
    /** A plain Akka program, which leaks. */
    PLAIN,
    /** That same program below {@code DRL.setupAll}. */
    ONE_LINE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Picocli's own error would list each style in two spellings. */
    static final class Converter implements ITypeConverter<Style> {
        @Override
        public Style convert(String text) {
            return Arrays.stream(values())
                    .filter(style -> style.toString().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() ->
                            new TypeConversionException("'" + text + "' is not one of " + Arrays.toString(values())));
        }
    }
}
