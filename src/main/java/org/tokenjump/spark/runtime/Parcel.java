package org.tokenjump.spark.runtime;

import java.io.Serializable;

/**
 * Carries a value that travels rarely through Kryo by Java serialization. Kryo 4 cannot build
 * records, and this way it needs to know one class for all of them.
 */
public record Parcel<T>(T content) implements Serializable {}
