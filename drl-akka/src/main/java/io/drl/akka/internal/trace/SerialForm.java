package io.drl.akka.internal.trace;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.lang.invoke.SerializedLambda;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Opens a serializable lambda of the JDK's, whose hidden class has no readable fields. A stream is offered the lambda's
 * serial form before it writes it, and this one declines, so nothing that the lambda captures is touched.
 */
final class SerialForm extends ObjectOutputStream {
    private @Nullable Object form;

    private SerialForm() throws IOException {
        super(OutputStream.nullOutputStream());
        enableReplaceObject(true);
    }

    static SerializedLambda of(Object lambda) throws IOException {
        SerialForm stream = new SerialForm();
        stream.writeObject(lambda);
        return (SerializedLambda) Objects.requireNonNull(stream.form);
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
        form = object;
        return null;
    }
}
