package org.tokenjump.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tokenjump.cli.Main;
import org.tokenjump.io.text.Json;
import org.tokenjump.spark.runtime.Session;
import org.tokenjump.storage.RunFolder;
import org.tokenjump.storage.Storage;

/**
 * A command run in this JVM, on one shared local Spark, with its exit status and what it printed.
 */
public record Cli(int status, String out, String err) {
  /** A graph file and a token file that make a small YES instance. */
  public static final String PATH = "p 4 3\ne 1 2\ne 2 3\ne 3 4\n";

  public static final String TOKENS = "s 1 3\nt 2 4\n";

  private static Session session;

  /** Failed tasks are retried once, as on a cluster. */
  public static synchronized Session session() {
    if (session == null) {
      System.setProperty("spark.master", "local[2,2]");
      System.setProperty("spark.ui.enabled", "false");
      System.setProperty("spark.kryo.registrationRequired", "true");
      // Spark sends these itself when it finds the schema of a Parquet file.
      System.setProperty(
          "spark.kryo.classesToRegister",
          "org.apache.spark.sql.types.BooleanType$,org.apache.spark.sql.types.DecimalType");
      System.setProperty("spark.hadoop.fs.faulty.impl", FaultyFileSystem.class.getName());
      session = Session.start("tests");
    }
    return session;
  }

  public static Cli run(Object... args) {
    session();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** Runs the command with {@code --out} added, checks its exit status, and returns its records. */
  public static Map<String, JsonNode> records(int status, Path out, Object... args) {
    run(Stream.concat(Arrays.stream(args), Stream.of("--out", out)).toArray()).exited(status);
    return records(out);
  }

  /** Fails if an id is repeated. */
  public static Map<String, JsonNode> records(Object out) {
    return allRecords(out).stream()
        .collect(Collectors.toMap(record -> record.path("id").asText(), record -> record));
  }

  public static List<JsonNode> allRecords(Object out) {
    Storage storage = Storage.withoutSpark();
    List<JsonNode> records = new ArrayList<>();
    RunFolder.parts(storage, storage.qualify(out.toString()))
        .forEach(part -> Json.forEach(storage.source(part.path()), JsonNode.class, records::add));
    return records;
  }

  /** Returns a record without the fields that depend on the machine. */
  public static JsonNode withoutTimes(JsonNode record) {
    return ((ObjectNode) record.deepCopy())
        .without(List.of("millis", "cpuMillis", "stageMillis", "memoryLimit", "threads"));
  }

  /** One field of each record, as text. */
  public static Map<String, String> column(Map<String, JsonNode> records, String field) {
    return records.entrySet().stream()
        .collect(
            Collectors.toMap(Map.Entry::getKey, record -> record.getValue().path(field).asText()));
  }

  /** Writes files, given as a name and a text in turn. */
  public static Path files(Path folder, String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Files.createDirectories(folder.resolve(namesAndTexts[i]).getParent());
      Files.writeString(folder.resolve(namesAndTexts[i]), namesAndTexts[i + 1]);
    }
    return folder;
  }

  public Cli exited(int expected) {
    assertThat(status).as(out + err).isEqualTo(expected);
    return this;
  }

  /** The message of a command that could not run. */
  public String refusal() {
    return exited(2).err;
  }
}
