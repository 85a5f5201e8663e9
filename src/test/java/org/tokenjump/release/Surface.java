package org.tokenjump.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tokenjump.cli.Main;
import org.tokenjump.solver.Changeover;
import org.tokenjump.solver.Solution;
import org.tokenjump.solver.SolverOptions;
import org.tokenjump.solver.TokenJump;
import org.tokenjump.spark.LargeSolution;
import org.tokenjump.spark.SolveFunction;
import org.tokenjump.spark.SparkTokenJump;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Everything that users' programs can rely on, a fact on each line. Its main method lists them for
 * a release.
 */
public final class Surface {
  private static final List<Class<?>> PUBLIC =
      List.of(
          TokenJump.class,
          SolverOptions.class,
          Solution.class,
          Changeover.class,
          SparkTokenJump.class,
          LargeSolution.class,
          SolveFunction.class);

  /** Between them they produce every field. A word with a slash is a path in the work folder. */
  private static final List<String> RUNS =
      List.of(
          "solve in/files in/finished.jsonl --memory-limit 1g",
          "solve in/files --search bfs --kernel none --memory-limit 1b",
          "solve in/files --placement cluster --kernel paper --assume planar --max-moves 1",
          "kernelize in/files --kernel paper --placement task",
          "kernelize in/files --placement cluster --kernel paper --assume planar",
          "verify in/files --answers in/answers",
          "verify in/finished.jsonl --results in/false --baseline in/false",
          "generate grid --format edges",
          "experiment in/sweep.job",
          "solve in/finished.jsonl --certify --max-moves 100",
          "solve in/finished.jsonl --rule add-remove --at-least 1 --longest --max-moves 20",
          "census in/graphs.g6 --rule slide",
          "solve in/plans --rule recolour --phases --explain",
          "solve in/plans --rule recolour --parking least --certify");

  private Surface() {}

  /** Prints the facts, given a work folder that holds the inputs in {@code in}. */
  public static void main(String[] args) throws IOException {
    of(Path.of(args[0])).forEach(System.out::println);
  }

  static Set<String> of(Path folder) throws IOException {
    Set<String> facts = new TreeSet<>();
    PUBLIC.forEach(type -> addClass(type, facts));
    Main.commandLine("")
        .getSubcommands()
        .values()
        .forEach(command -> addCommand(command.getCommandSpec(), facts));
    for (int i = 0; i < RUNS.size(); i++) {
      addRun(RUNS.get(i), folder, folder.resolve("surface-" + i), facts);
    }
    return facts;
  }

  private static void addClass(Class<?> type, Set<String> facts) {
    String name = "java " + type.getName();
    facts.add(
        name
            + Arrays.toString(type.getTypeParameters())
            + " "
            + Modifier.toString(type.getModifiers()));
    Stream.concat(
            Stream.of(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
        .forEach(parent -> facts.add(name + " is " + parent.getTypeName()));
    Stream.of(
            Arrays.stream(type.getDeclaredConstructors()).map(member -> member.toGenericString()),
            Arrays.stream(type.getDeclaredMethods()).map(member -> member.toGenericString()),
            Arrays.stream(type.getDeclaredFields()).map(member -> member.toGenericString()))
        .flatMap(signatures -> signatures)
        .filter(signature -> signature.startsWith("public ") && !signature.contains(".internal."))
        .forEach(signature -> facts.add("java " + signature));
    Arrays.stream(type.getDeclaredClasses())
        .filter(nested -> Modifier.isPublic(nested.getModifiers()))
        .forEach(nested -> addClass(nested, facts));
  }

  /** All that a command requires is one fact, so that a further requirement breaks it. */
  private static void addCommand(CommandSpec command, Set<String> facts) {
    String name = "command " + command.name();
    command
        .options()
        .forEach(
            option ->
                Arrays.stream(option.names())
                    .forEach(flag -> facts.add(name + " " + flag + " takes " + option.arity())));
    // A caller may still give what has become optional, so each further parameter makes one more
    // fact.
    List<String> given =
        new ArrayList<>(
            command.requiredArgs().stream()
                .map(arg -> arg.paramLabel() + ":" + arg.arity())
                .toList());
    facts.add(name + " requires " + new TreeSet<>(given));
    command.positionalParameters().stream()
        .filter(parameter -> !parameter.required())
        .forEach(
            parameter -> {
              given.add(
                  parameter.paramLabel()
                      + ":"
                      + (parameter.isMultiValue() ? "1..*" : parameter.arity().max()));
              facts.add(name + " requires " + new TreeSet<>(given));
            });
  }

  private static void addRun(String words, Path folder, Path out, Set<String> facts)
      throws IOException {
    String[] args =
        Stream.concat(
                Arrays.stream(words.split(" "))
                    .map(word -> word.contains("/") ? folder.resolve(word).toString() : word),
                Stream.of("--out", out.toString()))
            .toArray(String[]::new);
    PrintWriter ignored = new PrintWriter(new StringWriter());
    facts.add("status " + words + " exits " + Main.run(ignored, ignored, args));
    ObjectMapper json = new ObjectMapper();
    addFields(
        "field " + args[0] + " run.json ", json.readTree(out.resolve("run.json").toFile()), facts);
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String relative = out.relativize(file).toString();
        if (relative.matches("results/.*\\.jsonl")) {
          for (String line : Files.readAllLines(file)) {
            addFields("field " + args[0] + " record ", json.readTree(line), facts);
          }
        } else if (relative.endsWith(".csv")) {
          String[] header = Files.readAllLines(file).get(0).split(",");
          IntStream.range(0, header.length)
              .forEach(i -> facts.add("column " + i + " " + header[i]));
        } else if (relative.matches("[^/.][^/]*")) {
          facts.add("file " + args[0] + " " + relative);
        }
      }
    }
  }

  private static void addFields(String path, JsonNode value, Set<String> facts) {
    if (value.isObject()) {
      value
          .properties()
          .forEach(field -> addFields(path + "." + field.getKey(), field.getValue(), facts));
    } else if (value.isArray()) {
      value.forEach(element -> addFields(path + "[]", element, facts));
    } else {
      facts.add(path + " " + value.getNodeType());
    }
  }
}
