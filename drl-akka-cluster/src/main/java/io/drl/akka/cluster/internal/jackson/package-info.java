/** Teaches Akka's Jackson serializers about refobs. It depends on the public API and Jackson. */
@NullMarked
package io.drl.akka.cluster.internal.jackson;

import org.jspecify.annotations.NullMarked;
