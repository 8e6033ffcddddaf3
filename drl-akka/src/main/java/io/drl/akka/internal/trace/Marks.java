package io.drl.akka.internal.trace;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;

/**
 * Finds one annotation. Reflection builds all of an element's annotations, which initializes the enums that they name,
 * so it is asked only about a class whose file mentions this one or cannot be found.
 */
final class Marks {
    private final Class<? extends Annotation> mark;

    /** Its values are the JDK's, so an entry on another loader's class does not keep ours. */
    private final ClassValue<Boolean> mentioned = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return !Classes.isJdk(type) && !Classes.isScala(type) && mayMention(type);
        }
    };

    Marks(Class<? extends Annotation> mark) {
        this.mark = mark;
    }

    boolean isOn(Class<?> type) {
        return mentioned.get(type) && type.getDeclaredAnnotation(mark) != null;
    }

    boolean isOn(Field field) {
        return mentioned.get(field.getDeclaringClass()) && field.isAnnotationPresent(mark);
    }

    private boolean mayMention(Class<?> type) {
        if (type.isHidden()) {
            return true;
        }
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return file == null
                    || new String(file.readAllBytes(), StandardCharsets.ISO_8859_1).contains(mark.descriptorString());
        } catch (IOException | RuntimeException unreadable) {
            return true;
        }
    }
}
