package io.drl.akka.cluster.internal.jackson;

import akka.actor.typed.javadsl.Adapter;
import akka.serialization.Serialization;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.std.StdScalarDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdScalarSerializer;
import io.drl.akka.Refob;
import io.drl.akka.cluster.RefobResolver;
import java.io.IOException;

/** Writes a refob, also as a map's key, as a string. {@code reference.conf} adds it to Akka's mappers. */
@SuppressWarnings({"rawtypes", "serial"})
public final class RefobModule extends SimpleModule {
    public RefobModule() {
        addSerializer(Refob.class, new StdScalarSerializer<>(Refob.class) {
            @Override
            public void serialize(Refob refob, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(resolver().toSerializationFormat(refob));
            }
        });
        addKeySerializer(Refob.class, new StdScalarSerializer<>(Refob.class) {
            @Override
            public void serialize(Refob refob, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeFieldName(resolver().toSerializationFormat(refob));
            }
        });
        addDeserializer(Refob.class, new StdScalarDeserializer<Refob>(Refob.class) {
            @Override
            public Refob deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return in.hasToken(JsonToken.VALUE_STRING)
                        ? resolver().resolveRefob(in.getText())
                        : (Refob) context.handleUnexpectedToken(Refob.class, in);
            }
        });
        addKeyDeserializer(Refob.class, new KeyDeserializer() {
            @Override
            public Object deserializeKey(String key, DeserializationContext context) {
                return resolver().resolveRefob(key);
            }
        });
    }

    private static RefobResolver resolver() {
        return RefobResolver.get(
                Adapter.toTyped(Serialization.getCurrentTransportInformation().system()));
    }
}
