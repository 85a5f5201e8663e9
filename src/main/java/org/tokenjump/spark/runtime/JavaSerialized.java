package org.tokenjump.spark.runtime;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Carries a value that travels rarely through Kryo by Java serialization. Kryo 4 cannot build
 * records, and this way it needs to know one class for all of them. The annotation serves in a
 * context that lacks our registrator.
 */
@DefaultSerializer(JavaSerializer.class)
public record JavaSerialized<T>(T content) implements Serializable {}
