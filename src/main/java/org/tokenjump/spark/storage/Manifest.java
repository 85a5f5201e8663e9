package org.tokenjump.spark.storage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tokenjump.io.ByteSource;
import org.tokenjump.io.Json;

/**
 * What a run is: the contents of run.json, and the files that it reads. A run can be resumed only
 * by one with an equal manifest.
 *
 * @param options those that affect answers, by their flags' names
 */
public record Manifest(
    String command, List<Input> inputs, ObjectNode options, List<SourceFile> files) {
  public static final String FILE = "run.json";
  static final int FORMAT_VERSION = 1;
  private static final String PRODUCT = "tokenjump";

  /** A qualified path or glob, and what is put before the ids of its instances. */
  public record Input(String path, String prefix) {}

  public static String version() {
    return Objects.requireNonNullElse(
        Manifest.class.getPackage().getImplementationVersion(), "development");
  }

  /** The run.json of a folder, if the folder is one of our runs. */
  public static Optional<ObjectNode> read(Storage storage, String folder) {
    try (InputStream in = storage.source(Storage.child(folder, FILE)).open(0)) {
      return Json.MAPPER.readTree(in) instanceof ObjectNode json
              && json.path("product").asText().equals(PRODUCT)
          ? Optional.of(json)
          : Optional.empty();
    } catch (IOException notOurs) {
      return Optional.empty();
    }
  }

  /** Refuses a folder that a later release wrote. */
  public static void checkFormat(ObjectNode json, String folder) {
    if (json.path("formatVersion").asInt() != FORMAT_VERSION) {
      throw new CannotRun(
          Storage.display(folder)
              + " has format version "
              + json.path("formatVersion")
              + ", and this release reads version "
              + FORMAT_VERSION);
    }
  }

  public static List<Input> inputsOf(ObjectNode json) {
    List<Input> inputs = new ArrayList<>();
    json.path("inputs")
        .forEach(
            input ->
                inputs.add(new Input(input.path("path").asText(), input.path("prefix").asText())));
    return inputs;
  }

  ObjectNode toJson() {
    ObjectNode json =
        Json.object()
            .put("product", PRODUCT)
            .put("formatVersion", FORMAT_VERSION)
            .put("command", command);
    json.putObject("versions")
        .put(PRODUCT, version())
        .put("spark", org.apache.spark.package$.MODULE$.SPARK_VERSION())
        .put("java", Runtime.version().toString());
    ArrayNode list = json.putArray("inputs");
    inputs.forEach(
        input -> list.addObject().put("path", input.path()).put("prefix", input.prefix()));
    json.set("options", options);
    return json.put("started", Instant.now().toString());
  }

  void writeFiles(OutputStream out) {
    for (SourceFile file : files) {
      Json.writeLine(
          Json.object()
              .put("path", file.path())
              .put("size", file.size())
              .put("modified", file.modified()),
          out);
    }
  }

  /** The first way in which this differs from an earlier run. */
  Optional<String> differenceFrom(ObjectNode earlier, ByteSource earlierFiles) {
    if (!earlier.path("command").asText().equals(command)) {
      return Optional.of("it is a run of '" + earlier.path("command").asText() + "'");
    }
    Set<String> names = new TreeSet<>();
    options.fieldNames().forEachRemaining(names::add);
    earlier.path("options").fieldNames().forEachRemaining(names::add);
    for (String name : names) {
      String before = earlier.path("options").path(name).asText("not given");
      String now = options.path(name).asText("not given");
      if (!before.equals(now)) {
        return Optional.of("--" + name + " was " + before + " and is now " + now);
      }
    }
    if (!inputsOf(earlier).equals(inputs)) {
      return Optional.of(
          "the inputs were " + paths(inputsOf(earlier)) + " and are now " + paths(inputs));
    }
    Map<String, ObjectNode> before = new LinkedHashMap<>();
    Json.forEachObject(earlierFiles, file -> before.put(file.path("path").asText(), file));
    for (SourceFile file : files) {
      ObjectNode old = before.get(file.path());
      if (old == null
          || old.path("size").asLong() != file.size()
          || old.path("modified").asLong() != file.modified()) {
        return Optional.of(
            "the input "
                + Storage.display(file.path())
                + (old == null ? " is new" : " has changed"));
      }
    }
    files.forEach(file -> before.remove(file.path()));
    return before.keySet().stream()
        .findFirst()
        .map(path -> "the input " + Storage.display(path) + " is gone");
  }

  private static List<String> paths(List<Input> inputs) {
    return inputs.stream().map(input -> Storage.display(input.path())).toList();
  }
}
