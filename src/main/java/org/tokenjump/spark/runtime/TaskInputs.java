package org.tokenjump.spark.runtime;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Gets the driver's values to their tasks. What {@code parallelize} is given rides in the message
 * that starts a task, and one above {@code spark.rpc.message.maxSize} aborts the job. So all but
 * little goes by broadcast.
 */
final class TaskInputs {
  /** A quarter of the least that the setting allows. */
  private static final int INLINE_BYTES = 256 << 10;

  /** Where the serialized values of one task are: here, or at an index of a broadcast. */
  private record Slice(
      byte[] inline, @Nullable Broadcast<JavaSerialized<byte[][]>> shared, int index)
      implements Serializable {
    byte[] bytes() {
      return shared == null ? inline : shared.value().content()[index];
    }
  }

  private TaskInputs() {}

  static <T> JavaRDD<T> of(JavaSparkContext spark, List<T> values, int tasks) {
    byte[][] packed = new byte[tasks][];
    Arrays.setAll(
        packed,
        task ->
            SerializationUtils.serialize(
                new ArrayList<>(
                    values.subList(
                        (int) ((long) task * values.size() / tasks),
                        (int) ((task + 1L) * values.size() / tasks)))));
    // An executor holds all of a broadcast, so only small slices share one.
    byte[][] small =
        Arrays.stream(packed)
            .map(bytes -> bytes.length > INLINE_BYTES ? new byte[0] : bytes)
            .toArray(byte[][]::new);
    Broadcast<JavaSerialized<byte[][]>> together =
        Arrays.stream(small).mapToLong(bytes -> bytes.length).sum() > INLINE_BYTES
            ? spark.broadcast(new JavaSerialized<>(small))
            : null;
    List<JavaSerialized<Slice>> slices = new ArrayList<>();
    for (byte[] bytes : packed) {
      slices.add(
          new JavaSerialized<>(
              bytes.length > INLINE_BYTES
                  ? new Slice(
                      new byte[0], spark.broadcast(new JavaSerialized<>(new byte[][] {bytes})), 0)
                  : new Slice(together == null ? bytes : new byte[0], together, slices.size())));
    }
    return spark.parallelize(slices, tasks).flatMap(slice -> TaskInputs.<T>unpack(slice.content()));
  }

  /** The stream is opened here, as it then finds classes by the loader of this one. */
  @SuppressWarnings({
    "unchecked",
    "BanSerializableRead"
  }) // The driver has written just such a list.
  private static <T> Iterator<T> unpack(Slice slice) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(slice.bytes()))) {
      return ((List<T>) in.readObject()).iterator();
    }
  }
}
