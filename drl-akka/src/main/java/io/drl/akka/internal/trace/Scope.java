package io.drl.akka.internal.trace;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.List;

/** What a tracer was told to find and to pass over. */
final class Scope {
    private final List<Class<?>> sought;
    private final Marks untraced;
    private final TypeNames listed;

    Scope(List<Class<?>> sought, Class<? extends Annotation> untraced, List<String> untracedTypes) {
        this.sought = List.copyOf(sought);
        this.untraced = new Marks(untraced);
        this.listed = new TypeNames(untracedTypes);
    }

    boolean isSought(Class<?> type) {
        return sought.stream().anyMatch(s -> s.isAssignableFrom(type));
    }

    /** Whether a variable of this type could hold something sought. */
    boolean admitsSought(Class<?> type) {
        return isSought(type) || sought.stream().anyMatch(type::isAssignableFrom);
    }

    boolean isMarked(Field field) {
        return untraced.isOn(field);
    }

    boolean inheritsMark(Class<?> type) {
        return Classes.anySupertype(type, untraced::isOn);
    }

    /** Whether the fields that this class declares and inherits are passed over without a look. */
    boolean isUntraced(Class<?> type) {
        if (inheritsMark(type)) {
            return true;
        } else if (Futures.includes(type)) {
            // Listing a library's package, or its executors, says nothing of what its futures will bring.
            return Classes.anySupertype(type, each -> listed.namesExactly(each) && Futures.includes(each));
        }
        return listed.names(type) || (Classes.isPlatform(type) && inheritsListed(type));
    }

    boolean inheritsListed(Class<?> type) {
        return listed.namesSupertypeOf(type) && !Futures.includes(type);
    }
}
