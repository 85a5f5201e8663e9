package org.tokenjump.spark.cluster;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import org.tokenjump.kernel.Sample;
import org.tokenjump.solver.Solution;
import org.tokenjump.spark.SparkTokenJump;
import org.tokenjump.spark.runtime.JavaSerialized;

/**
 * Registers every class that is shuffled, cached or collected, so that registration can be
 * required.
 */
public final class ClassRegistry implements KryoRegistrator {

  @Override
  public void registerClasses(Kryo kryo) {
    List.of(
            JavaSerialized.class,
            Sample.class,
            Solution.class,
            Solution.Move.class,
            SparkTokenJump.Problem.class)
        .forEach(type -> kryo.register(type, new JavaSerializer()));
    List.of(Object[].class, long[].class, int[].class, EdgeBlock.class).forEach(kryo::register);

    GraphxComponents.shuffled().forEach(kryo::register);
    kryo.register(Pattern.class, new PatternSerializer());
  }

  /** A pattern is the key of a group-by, so it is written bare and shared on arrival. */
  private static final class PatternSerializer extends Serializer<Pattern> {
    @Override
    public void write(Kryo kryo, Output output, Pattern pattern) {
      output.writeVarInt(pattern.anchors().length, true);
      output.writeLongs(pattern.anchors(), true);
    }

    @Override
    public Pattern read(Kryo kryo, Input input, Class<Pattern> type) {
      return Pattern.of(input.readLongs(input.readVarInt(true), true));
    }
  }
}
