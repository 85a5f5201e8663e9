package org.tokenjump.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tokenjump.io.text.Json;

/** The run.json of a folder. Fields that this release does not know are kept. */
public final class RunJson {
  public static final String FILE = "run.json";

  /** The key of a census's histogram among its totals. */
  public static final String DIAMETERS = "diameters";

  /** Stands in while the file is being replaced, where that takes a delete and a rename. */
  private static final String SPARE = FILE + ".spare";

  /** From this value of {@code recognition} on, a run stores its units. */
  static final int STORING_UNITS = 4;

  private static final int FORMAT_VERSION = 1;
  private static final String RECOGNITION = "recognition";
  private static final String PRODUCT = "tokenjump";
  private static final String BUILD = "build";

  private final ObjectNode json;

  private RunJson(ObjectNode json) {
    this.json = json;
  }

  static RunJson starting(Manifest manifest, Driver driver) {
    ObjectNode json =
        Json.object()
            .put("product", PRODUCT)
            .put("formatVersion", FORMAT_VERSION)
            .put(RECOGNITION, manifest.recognition())
            .put("command", manifest.command());
    json.putObject("versions")
        .put(PRODUCT, version())
        .put("spark", driver.sparkVersion())
        .put("java", Runtime.version().toString())
        .put(BUILD, Build.fingerprint());
    json.put("application", driver.application());
    json.set("inputs", Json.MAPPER.valueToTree(manifest.inputs()));
    json.set("options", Json.MAPPER.valueToTree(manifest.options()));
    return new RunJson(json.put("started", Instant.now().toString()));
  }

  /** Returns nothing unless the folder is one of our runs. */
  public static Optional<RunJson> read(Storage storage, String folder) {
    return readFile(storage, Storage.child(folder, FILE))
        .or(() -> readFile(storage, Storage.child(folder, SPARE)));
  }

  private static Optional<RunJson> readFile(Storage storage, String path) {
    try (InputStream in = storage.source(path).open(0)) {
      return Json.MAPPER.readTree(in) instanceof ObjectNode json
              && json.path("product").asText().equals(PRODUCT)
          ? Optional.of(new RunJson(json))
          : Optional.empty();
    } catch (IOException notOurs) {
      return Optional.empty();
    }
  }

  public static String version() {
    return Objects.toString(RunJson.class.getPackage().getImplementationVersion(), "development");
  }

  /** Refuses a folder that a later release wrote. */
  public void checkFormat(String folder) {
    JsonNode found = json.path("formatVersion");
    if (found.asInt() != FORMAT_VERSION) {
      String ours = ", and this release reads version " + FORMAT_VERSION;
      throw new CannotRun(Storage.display(folder) + " has format version " + found + ours);
    }
  }

  public String command() {
    return json.path("command").asText();
  }

  /** Whether its records are answers for instances, as those of solve are. */
  public boolean holdsAnswers() {
    return command().matches("solve|lift");
  }

  boolean namesItsBuild() {
    return json.path("versions").has(BUILD);
  }

  /** Whether the very program that runs now has begun it. */
  public boolean isOfThisBuild() {
    JsonNode versions = json.path("versions");
    return versions.path(PRODUCT).asText().equals(version())
        && Build.fingerprint().equals(versions.path(BUILD).textValue());
  }

  public List<Manifest.Input> inputs() {
    return Json.listOf(
        json.path("inputs"),
        input ->
            new Manifest.Input(
                input.path("path").asText(),
                input.path("prefix").asText(),
                texts(input.path("reading"))));
  }

  /** Returns the options that the run was given, as text. */
  public Map<String, String> options() {
    return texts(json.path("options"));
  }

  /** Returns, for a finished census, how many graphs have each diameter. */
  public Map<String, String> diameters() {
    return texts(json.path("totals").path(DIAMETERS));
  }

  /** Whether a finished census has graphs with a verdict in place of a diameter. */
  boolean hasUnmeasured() {
    return json.path("totals").has("ERROR") || json.path("totals").has("UNKNOWN");
  }

  public int recognition() {
    return json.path(RECOGNITION).asInt(1);
  }

  /**
   * Whether another release began it, by rules for finding instances that this one does not keep.
   */
  public boolean mayHaveSeenOtherFiles() {
    return recognition() >= STORING_UNITS
        && !json.path("versions").path(PRODUCT).asText().equals(version());
  }

  public Instant started() {
    return Instant.parse(json.path("started").asText());
  }

  private static Map<String, String> texts(JsonNode object) {
    return object.properties().stream()
        .filter(option -> !option.getValue().isNull())
        .collect(Collectors.toMap(Map.Entry::getKey, option -> option.getValue().asText()));
  }

  void finish(Map<String, ?> totals) {
    json.put("finished", Instant.now().toString()).set("totals", Json.MAPPER.valueToTree(totals));
  }

  boolean wasStartedBy(Driver driver) {
    return json.path("application").asText().equals(driver.application());
  }

  void writeTo(Outbox outbox) {
    Storage.Content<OutputStream> text =
        Storage.text(out -> out.write(json.toPrettyString() + "\n"));
    if (outbox.storage().exists(Storage.child(outbox.folder(), FILE))) {
      outbox.publishIfAbsent(SPARE, text);
    }
    outbox.publish(FILE, text);
    outbox.storage().delete(Storage.child(outbox.folder(), SPARE));
  }
}
